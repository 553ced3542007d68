local a <const>, b = nil, true;
a.b, a[1] = -2.5, 'x' .. ...
::top:: goto top
do f{1, k = 2, [3] = 4} end
if a then b() elseif c then d() else e() end
while (a) do break end
repeat a:m(1) until b
for i = 1, 2, 3 do f() end
for k, v in t do f() end
function a.b:c(d, ...) return end
local function g() return function() f() end end
