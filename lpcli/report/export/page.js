// In a table that scrolls, the labels stay at the left edge, and b and the ratios at the right.
(() => {
  function hold(row, selector, side) {
    const cells = [...row.querySelectorAll(selector)];
    let offset = 0;
    for (const cell of side === "left" ? cells : cells.reverse()) {
      cell.style[side] = `${offset}px`;
      offset += cell.getBoundingClientRect().width;
    }
    return offset;
  }

  function holdAll() {
    for (const table of document.querySelectorAll("table.numbers")) {
      const room = table.parentElement.clientWidth;
      table.classList.remove("held-left", "held-right");
      if (table.offsetWidth <= room) continue;
      const [[left, right]] = [...table.rows].map((row) => [
        hold(row, ".label", "left"),
        hold(row, ".pinned", "right"),
      ]);
      // Some room must be left for what scrolls between them.
      const holdsRight = right < 0.7 * room;
      table.classList.toggle("held-right", holdsRight);
      table.classList.toggle("held-left", left + right * holdsRight < 0.8 * room);
      const pivot = table.querySelector(".pivot")?.closest("td");
      const hidden = pivot && pivot.offsetLeft + pivot.offsetWidth - (room - right * holdsRight);
      if (hidden > 0 && !pivot.matches(".pinned")) table.parentElement.scrollLeft = hidden;
    }
  }

  addEventListener("resize", holdAll);
  addEventListener("load", holdAll);
})();

// Steps through the pivots. Without this script, and on paper, the page shows them all.
(() => {
  const steps = [...document.querySelectorAll(".step")];
  if (!steps.length) return;
  const part = (id) => document.getElementById(id);
  const last = steps.length - 1;
  let current = 0;

  function show(index) {
    current = Math.max(0, Math.min(last, index));
    for (const marked of document.querySelectorAll(".current")) marked.classList.remove("current");
    steps[current].classList.add("current");
    const rings = document.querySelectorAll(`[id^="stop-${steps[current].dataset.stop}-"]`);
    for (const ring of rings) ring.classList.add("current");
    part("position").textContent = `${current + 1} of ${steps.length}`;
    part("previous").disabled = current === 0;
    part("next").disabled = current === last;
  }

  function go(index) {
    show(index);
    const top = steps[current].getBoundingClientRect().top;
    if (top < 0 || top > window.innerHeight / 2) steps[current].scrollIntoView();
  }

  function toggleAll() {
    part("all").setAttribute("aria-pressed", !part("steps").classList.toggle("single"));
  }

  const keys = {
    ArrowLeft: () => go(current - 1),
    ArrowRight: () => go(current + 1),
    Home: () => go(0),
    End: () => go(last),
    a: toggleAll,
  };
  document.addEventListener("keydown", (event) => {
    if (!Object.hasOwn(keys, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    keys[event.key]();
  });
  part("previous").onclick = keys.ArrowLeft;
  part("next").onclick = keys.ArrowRight;
  part("all").onclick = toggleAll;
  document.querySelector("nav").hidden = false;
  toggleAll();
  show(0);
})();
