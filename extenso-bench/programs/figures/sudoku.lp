% sudoku.hopl for clingo.

1 { grid(C, D) : digit(D) } 1 :- cell(C).
:- given(C, D), not grid(C, D).
:- unit(U), digit(D), not 1 { grid(C, D) : in(U, C) } 1.
#show grid/2.
