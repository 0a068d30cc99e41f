"""Indexing expressions, such as {i in I, (i,j) in ARCS: cost[i,j] > 0}.

A loop costs what it finds. An entry with known components looks its tuples up in an index,
and so does one that the predicate ties down with `j = k` or `(i,j) in ARCS`.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from lpcli.formats.mathprog.limits import MAX_DIMENSION
from lpcli.formats.mathprog.scope import Closure, Code, Dummy, Frame, Scope, constant, key_of, once
from lpcli.formats.mathprog.sets import Listed, Members, in_order_of
from lpcli.formats.mathprog.syntax import Syntax
from lpcli.formats.mathprog.values import Key

# Yields once for each member, with the dummy indices set in the frame.
IndexLoop = Callable[[Frame], Iterator[None]]
Candidates = Callable[[Frame], Iterable[Key]]


class IndexEntry(NamedTuple):
    members: Code
    start: int  # its components have the slots from here on, one each
    known: dict[int, Code]  # the components that are expressions, by position

    @property
    def slots(self) -> range:
        return range(self.start, self.start + (self.members.dimension or 1))


class Domain:
    """Compiling one brings its dummy indices into the scope. With no node, it has one member."""

    def __init__(self, scope: Scope, node: Syntax | None, first: Code | None = None) -> None:
        """`first` is the code of the first entry, if the caller had to compile that."""
        self._scope, self.entries = scope, list[IndexEntry]()
        items: list[Syntax] = list(node.children) if node else []
        predicate = items.pop().children[-1] if items and items[-1].data == "predicate" else None
        loops = len(scope.loops)
        for item in items:
            is_last = bool(self.entries) and item is items[-1]
            self.entries.append(self._entry(item, None if self.entries else first, is_last))
        self.test = scope.condition(predicate) if predicate else None
        self._conjuncts = _conjuncts(predicate) if predicate else []
        self._candidates = [self._candidates_of(entry) for entry in self.entries]
        del scope.loops[loops:]
        self._outer_loops = loops

        self.slots = [s for e in self.entries for s in e.slots if s - e.start not in e.known]
        self.dimension = len(self.slots)
        if node and self.dimension > MAX_DIMENSION:
            raise scope.error(node, f"the limit is {MAX_DIMENSION} indices")
        self.key = key_of([scope.read(slot) for slot in self.slots])
        self._tests = [(entry.members.run, self._member_of(entry)) for entry in self.entries]

    def loop(self) -> IndexLoop:
        """Call this once the loop's body is compiled: one that is too long is refused at once."""
        scope = self._scope
        each = _filtered(self.test)
        for entry, (candidates, _) in reversed([*zip(self.entries, self._candidates, strict=True)]):
            each = _nested(entry, candidates, each)
        inner = scope.loops[self._outer_loops :]
        steps = once(lambda frame: self._least_steps(frame, inner), scope.budget)
        scope.loops[self._outer_loops :] = [steps]
        loop, is_checked = each or _single, False

        def checked(frame: Frame) -> Iterator[None]:
            nonlocal is_checked
            if not is_checked:
                scope.budget.foresee(steps(frame))
                is_checked = True
            return loop(frame)

        return checked

    def least_size(self, frame: Frame) -> int:
        """The number of members if that is known without a loop, or else 0."""
        turns, is_all = self._plain_turns(frame)
        return turns if is_all else 0

    def bind(self, frame: Frame, key: Key) -> None:
        if self.dimension == 1:
            frame[self.slots[0]] = key
        else:
            for slot, atom in zip(self.slots, key):  # noqa: B905 (strict is slow, and this is hot)
                frame[slot] = atom

    def enter(self, frame: Frame, key: Key) -> int | None:
        """Bind a key. Returns what sorts it among the members, or None if it is not one."""
        self.bind(frame, key)
        rank = 0
        for members, member in self._tests:
            if (position := members(frame).position(member(frame))) is None:
                return None
            rank = (rank << 30) + position
        return rank if self.test is None or self.test(frame) else None

    def _entry(self, node: Syntax, code: Code | None, may_be_atom: bool) -> IndexEntry:
        scope = self._scope
        is_named = node.data == "membership" and node.children[1] is None
        source = node.children[-1] if is_named else node
        code = code or scope.compile(source)
        if may_be_atom and node.data in ("number", "string"):  # glpsol takes {I, 1} for {I, {1}}
            code = constant("set", Listed([code.run([])]))
        members = scope.expect(source, "set", code)
        indices: list[Syntax] = []
        if is_named:
            left = node.children[0]
            indices = left.children if left.data == "group" else [left]
            dimension = scope.common_dimension(node, len(indices), members.dimension)
            members = members._replace(dimension=dimension)
        names = {p: n for p, index in enumerate(indices) if (n := self._new_name(index, indices))}
        if is_named and not names:
            message = "a new dummy index is needed here; an outer one cannot be used again"
            raise scope.error(node, message)
        if len(set(names.values())) < len(names):
            raise scope.error(node, "a dummy index comes twice in this tuple")
        known = {p: scope.expect(i, "symbol") for p, i in enumerate(indices) if p not in names}
        entry = IndexEntry(members, scope.size, known)
        scope.size = entry.slots.stop
        for position, name in names.items():
            over = members if len(indices) == 1 else None
            scope.dummies[name] = Dummy(entry.start + position, over)
        return entry

    def _new_name(self, index: Syntax, indices: list[Syntax]) -> str | None:
        name = bare_name(index)
        is_declared = len(indices) > 1 and name in self._scope.universe.entities
        return None if is_declared or name in self._scope.dummies else name

    def _member_of(self, entry: IndexEntry) -> Closure:
        read = self._scope.read
        return key_of([entry.known.get(s - entry.start) or read(s) for s in entry.slots])

    def _candidates_of(self, entry: IndexEntry) -> tuple[Candidates, bool]:
        """What to try for an entry, and whether that is the whole of its set."""
        members, budget = entry.members.run, self._scope.budget
        known = dict(self._equated(entry)) | entry.known
        key, positions = key_of(list(known.values())), tuple(known)

        def whole_set(frame: Frame) -> Iterable[Key]:
            found: Members = members(frame)
            return budget.visit(found, found.size)

        def just_one(frame: Frame) -> Iterable[Key]:
            found: Members = members(frame)
            position = found.position(key(frame))
            return () if position is None else (key(frame),)

        def matching(frame: Frame) -> Iterable[Key]:
            found = members(frame).index(positions, budget).get(key(frame), ())
            return budget.visit(found, len(found))

        if known:
            return (just_one if len(entry.slots) == 1 else matching), False
        if len(entry.slots) == 1 and (related := self._related(entry, whole_set)):
            return related, False
        return whole_set, True

    def _equated(self, entry: IndexEntry) -> Iterator[tuple[int, Code]]:
        """The components that the predicate sets equal to an earlier dummy index."""
        for node in self._conjuncts:
            if node.data == "comparison" and node.children[1] in ("=", "=="):
                slots = self._slots_of(node.children[::2])
                if slots and min(slots) < entry.start and max(slots) in entry.slots:
                    yield max(slots) - entry.start, self._scope.read(min(slots))

    def _related(self, entry: IndexEntry, whole_set: Candidates) -> Candidates | None:
        """For `j in J`, where the predicate has `(i,j) in ARCS`: the j that go with this i."""
        scope, members = self._scope, entry.members.run
        for node in self._conjuncts:
            if node.data != "membership" or node.children[1] or node.children[0].data != "group":
                continue
            slots = self._slots_of(node.children[0].children)
            if len(slots) > 1 and entry.start in slots and bare_name(node.children[-1]):
                break
        else:
            return None
        tuples, wanted = scope.compile(node.children[-1]).run, slots.index(entry.start)
        known = tuple(p for p, slot in enumerate(slots) if slot < entry.start)
        key = key_of([scope.read(slots[p]) for p in known])

        def related(frame: Frame) -> Iterable[Key]:
            if not members(frame).size or not isinstance(listed := tuples(frame), Listed):
                return whole_set(frame)
            found = listed.index(known, scope.budget, wanted).get(key(frame), [])
            return in_order_of(members(frame), scope.budget.visit(found, len(found)))

        return related

    def _slots_of(self, nodes: list[Any]) -> list[int]:
        """Their slots if all are dummy indices, or else none."""
        dummies = [self._scope.dummies.get(bare_name(node) or "") for node in nodes]
        return [dummy.slot for dummy in dummies if dummy] if all(dummies) else []

    def _plain_turns(self, frame: Frame) -> tuple[int, bool]:
        """The product of the leading sets that never change, and whether that is all there is."""
        turns = 1
        for entry, (_, is_whole) in zip(self.entries, self._candidates, strict=True):
            if not (turns and is_whole and entry.members.is_fixed):
                return turns, False
            turns *= entry.members.run(frame).size
        return turns, self.test is None

    def _least_steps(self, frame: Frame, inner: list[Closure]) -> int:
        turns, is_all = self._plain_turns(frame)
        return turns * max(1, sum(steps(frame) for steps in inner)) if turns and is_all else turns


def bare_name(node: Syntax) -> str | None:
    """The name, if the node is a name with no subscript or suffix."""
    is_bare = node.data == "reference" and not any(node.children[1:])
    return str(node.children[0]) if is_bare else None


def _conjuncts(node: Syntax) -> list[Syntax]:
    if node.data == "conjunction" or (node.data == "group" and len(node.children) == 1):
        return [conjunct for child in node.children for conjunct in _conjuncts(child)]
    return [node]


def _single(_: Frame) -> Iterator[None]:
    yield


def _filtered(test: Closure | None) -> IndexLoop | None:
    return None if test is None else lambda frame: iter((None,) if test(frame) else ())


def _nested(entry: IndexEntry, candidates: Candidates, inner: IndexLoop | None) -> IndexLoop:
    at: Any = entry.start if len(entry.slots) == 1 else slice(entry.start, entry.slots.stop)

    def innermost(frame: Frame) -> Iterator[None]:
        for member in candidates(frame):
            frame[at] = member
            yield

    if inner is None:
        return innermost

    def outer(frame: Frame) -> Iterator[None]:
        for member in candidates(frame):
            frame[at] = member
            yield from inner(frame)

    return outer
