% faults.hopl for clingo, with the options of covers.lp.

{ failed(P) } :- part(P).
occurs(P) :- failed(P).
occurs(G) :- any(G), input(G, E), occurs(E).
occurs(G) :- all(G), occurs(E) : input(G, E).
:- not occurs(top).
#show failed/1.
