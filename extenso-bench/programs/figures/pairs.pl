% All the pairs of a closure. SWI-Prolog and clingo read the same rules.

out(X, Y) :- edge(X, Y).
out(X, Y) :- out(X, Z), edge(Z, Y).
