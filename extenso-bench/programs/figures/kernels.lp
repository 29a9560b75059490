% kernels.hopl for clingo.

{ in(X) } :- node(X).
:- edge(X, Y), in(X), in(Y).
absorbed(X) :- edge(X, Y), in(Y).
:- node(X), not in(X), not absorbed(X).
#show in/1.
