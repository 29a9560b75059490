% A closure that joins itself.

out(X, Y) :- edge(X, Y).
out(X, Y) :- out(X, Z), out(Z, Y).
