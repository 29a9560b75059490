% knapsack.hopl for clingo.

{ bag(I) } :- weight(I, _).
:- capacity(C), #sum { W, I : bag(I), weight(I, W) } > C.
#maximize { V, I : bag(I), value(I, V) }.
#show bag/1.
