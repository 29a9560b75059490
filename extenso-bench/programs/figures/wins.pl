% wins.hopl for SWI-Prolog, printing its answers as Extenso does.

:- table wins/1.
wins(X) :- move(X, Y), tnot(wins(Y)).

main :- forall(call_delays(wins(X), Delays), show(X, Delays)).

show(X, Delays) :-
    write('X = '), write(X),
    ( Delays == true -> true ; write(', undefined') ),
    nl.
