% Counts the ways to place 9 queens, and finds one way for 40.
:- use_module(library(clpfd)).

work(Count-Rows) :-
    findall(x, queens(9, _), All),
    length(All, Count),
    queens(40, Rows).

queens(N, Rows) :-
    length(Rows, N),
    Rows ins 1..N,
    peaceful(Rows),
    labeling([ff], Rows).

peaceful([]).
peaceful([Row|Rows]) :- unattacked(Rows, Row, 1), peaceful(Rows).

unattacked([], _, _).
unattacked([Other|Rows], Row, Distance) :-
    Row #\= Other,
    abs(Row - Other) #\= Distance,
    Next #= Distance + 1,
    unattacked(Rows, Row, Next).
