# A clinic's nurses work five days in a row, and then have two days off.
# How few of them cover the week?
# expect: optimal 15

set DAYS ordered;
param need{DAYS} integer, >= 0;
param stint default 5;

# The days on which a stint that covers day d may have begun.
set STARTS{d in DAYS} := {s in DAYS: (ord(d) - ord(s)) mod card(DAYS) < stint};

var begin{DAYS} integer, >= 0;

minimize nurses: sum{d in DAYS} begin[d];

s.t. cover{d in DAYS}: sum{s in STARTS[d]} begin[s] >= need[d];

solve;

printf "Day  Needed  At work\n";
printf{d in DAYS} "%s  %6d  %7d\n", d, need[d], cover[d].val;

data;

param : DAYS : need :=
  Mon 12  Tue 10  Wed 11  Thu 13  Fri 12  Sat 8  Sun 6 ;

end;
