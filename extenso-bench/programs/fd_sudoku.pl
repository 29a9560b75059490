% Proves that a sudoku with few clues has one solution, and fills an empty grid, with all_distinct.
:- use_module(library(clpfd)).

work(Solutions-Filled) :-
    findall(Rows, ( clues(Rows), sudoku(Rows) ), Solutions),
    length(Filled, 9),
    maplist(same_length(Filled), Filled),
    sudoku(Filled).

clues([[8, _, _, _, _, _, _, _, _],
       [_, _, 3, 6, _, _, _, _, _],
       [_, 7, _, _, 9, _, 2, _, _],
       [_, 5, _, _, _, 7, _, _, _],
       [_, _, _, _, 4, 5, 7, _, _],
       [_, _, _, 1, _, _, _, 3, _],
       [_, _, 1, _, _, _, _, 6, 8],
       [_, _, 8, 5, _, _, _, 1, _],
       [_, 9, _, _, _, _, 4, _, _]]).

sudoku(Rows) :-
    append(Rows, Cells),
    Cells ins 1..9,
    transpose(Rows, Columns),
    boxes(Rows, Boxes),
    maplist(maplist(all_distinct), [Rows, Columns, Boxes]),
    labeling([ff], Cells).

boxes([], []).
boxes([[], [], []|Rows], Boxes) :- boxes(Rows, Boxes).
boxes([[A, B, C|Top], [D, E, F|Middle], [G, H, I|Bottom]|Rows], [[A, B, C, D, E, F, G, H, I]|Boxes]) :-
    boxes([Top, Middle, Bottom|Rows], Boxes).
