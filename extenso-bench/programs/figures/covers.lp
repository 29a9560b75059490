% clingo --heuristic=Domain --dom-mod=5,16 --enum-mode=domRec gives the subset-minimal teams.

{ in(P) } :- knows(P, _).
covered(S) :- knows(P, S), in(P).
:- knows(_, S), not covered(S).
#show in/1.
