% The ways to moor five boats, boat(Hull, Port, Cargo, Pet), found by unification alone.

work(Count) :- findall(Boats, quay(Boats), Ways), length(Ways, Count).

quay(Boats) :-
    Boats = [_, _, _, _, _],
    among(boat(red, oslo, _, _), Boats),
    among(boat(_, cadiz, _, dog), Boats),
    among(boat(green, _, salt, _), Boats),
    beside(boat(_, _, wool, _), boat(_, _, _, goat), Boats),
    among(boat(_, riga, tea, _), Boats),
    before(boat(white, _, _, _), boat(green, _, _, _), Boats),
    among(boat(black, _, wool, _), Boats),
    beside(boat(_, cork, _, _), boat(blue, _, _, _), Boats),
    among(boat(_, malmo, _, hen), Boats),
    Boats = [boat(_, cork, _, _), _, boat(_, _, coal, _), _, _].

among(X, [X|_]).
among(X, [_|Xs]) :- among(X, Xs).

before(X, Y, [X, Y|_]).
before(X, Y, [_|Zs]) :- before(X, Y, Zs).

beside(X, Y, List) :- before(X, Y, List).
beside(X, Y, List) :- before(Y, X, List).
