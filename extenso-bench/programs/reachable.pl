% Tabling: all pairs of a left-recursive closure over a cyclic graph of 200 nodes.

:- table path/2.

work(Count) :- abolish_all_tables, findall(x, path(_, _), Pairs), length(Pairs, Count).

path(X, Y) :- path(X, Z), arc(Z, Y).
path(X, Y) :- between(0, 199, X), arc(X, Y).

arc(X, Y) :- Y is (X + 1) mod 200.
arc(X, Y) :- Y is (X * 7 + 3) mod 200.
