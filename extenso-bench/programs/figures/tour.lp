% tour.hopl for clingo.

1 { next(X, Y) : edge(X, Y) } 1 :- node(X).
:- node(Y), not 1 { next(X, Y) : edge(X, Y) } 1.
reached(Y) :- next(n0, Y).
reached(Y) :- reached(X), next(X, Y).
:- node(X), not reached(X).
#show next/2.
