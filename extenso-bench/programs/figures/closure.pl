% The form of the closure that suits SWI-Prolog: tabled and left-recursive.

:- table path/2.
path(X, Y) :- path(X, Z), edge(Z, Y).
path(X, Y) :- edge(X, Y).

main :- forall(path(n0, Y), (write('Y = '), write(Y), nl)).
