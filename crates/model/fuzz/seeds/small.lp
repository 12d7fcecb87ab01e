\ A remark
Maximize
 obj: 3 x - y[1,2] + 0.5 z + 4
Subject To
 a: x + 2 y[1,2] <= 9
 -1 <= x - z <= 1e30
Bounds
 -2 <= x <= 8
 y[1,2] free
Generals
 x
Binaries
 z
End
