# Ship flour from mills to bakeries at the least cost. The data are in transport.dat.
# expect: optimal 1315

set MILLS;
set TOWNS;

param supply{MILLS} >= 0;        # tonnes a week
param demand{TOWNS} >= 0;
param cost{MILLS, TOWNS} >= 0;   # for each tonne

check sum{m in MILLS} supply[m] >= sum{t in TOWNS} demand[t];

var ship{MILLS, TOWNS} >= 0;

minimize freight: sum{m in MILLS, t in TOWNS} cost[m,t] * ship[m,t];

s.t. stock{m in MILLS}: sum{t in TOWNS} ship[m,t] <= supply[m];
s.t. order{t in TOWNS}: sum{m in MILLS} ship[m,t] >= demand[t];

end;
