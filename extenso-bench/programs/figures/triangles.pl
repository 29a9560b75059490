% A cyclic join, written in the worst order: its first two goals share no variable.

out(X, Y) :- edge(X, Y), edge(Z, W), edge(Y, Z), W = X.
