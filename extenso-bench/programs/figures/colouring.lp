% colouring.hopl for clingo.

node(X) :- edge(X, _).
node(X) :- edge(_, X).
1 { colour(X, red); colour(X, green); colour(X, blue) } 1 :- node(X).
:- edge(X, Y), colour(X, C), colour(Y, C).
#show colour/2.
