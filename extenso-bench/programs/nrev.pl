% Naive reverse of a list of 30 elements, 40 times over.

work(First) :- upto(1, 30, List), again(40, List, [First|_]).

again(0, List, List).
again(N, List, Out) :- N > 0, nrev(List, Next), M is N - 1, again(M, Next, Out).

nrev([], []).
nrev([X|Xs], Reversed) :- nrev(Xs, Rest), app(Rest, [X], Reversed).

app([], Ys, Ys).
app([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).

upto(I, N, []) :- I > N.
upto(I, N, [I|Rest]) :- I =< N, J is I + 1, upto(J, N, Rest).
