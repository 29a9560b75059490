% Tabling with a mode: the cheapest routes from one of 5,000 nodes to all the others.

:- table cost(_, min).

work(Total) :- abolish_all_tables, findall(C, cost(_, C), Costs), sum_list(Costs, Total).

cost(0, 0).
cost(Y, C) :- cost(X, A), road(X, Y, B), C is A + B.

road(X, Y, 9) :- Y is (X + 1) mod 5000.
road(X, Y, C) :- Y is (X * 7 + 3) mod 5000, C is X mod 13 + 1.
road(X, Y, C) :- Y is (X * 11 + 5) mod 5000, C is X mod 17 + 1.
