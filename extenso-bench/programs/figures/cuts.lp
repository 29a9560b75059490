% cuts.hopl for clingo, with the options of covers.lp.

{ cut(X, Y) } :- edge(X, Y).
reached(n0).
reached(Y) :- reached(X), edge(X, Y), not cut(X, Y).
:- reached(Y), target(Y).
#show cut/2.
