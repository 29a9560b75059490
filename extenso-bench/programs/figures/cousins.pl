% Mutual recursion: the cousins in a tree whose common ancestor is an odd number of levels up.

out(X, Y) :- edge(X, P), edge(Y, P).
out(X, Y) :- edge(X, A), odd(A, B), edge(Y, B).
odd(X, Y) :- edge(X, A), out(A, B), edge(Y, B).
