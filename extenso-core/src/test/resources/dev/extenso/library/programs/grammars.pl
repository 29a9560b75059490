% A calculator, a sentence parser and word counts.
:- use_module(library(dcg/basics)).

expr(V) --> term(T), more(T, V).
more(A, V) --> blanks, "+", !, term(T), { B is A + T }, more(B, V).
more(A, V) --> blanks, "-", !, term(T), { B is A - T }, more(B, V).
more(V, V) --> blanks.
term(V) --> factor(F), ( blanks, "*" -> term(T), { V is F * T } ; { V = F } ).
factor(V) --> blanks, ( "(" -> expr(V), ")" ; number(V) ).

s(s(NP, VP)) --> np(N, NP), vp(N, VP).
np(N, np(D, W)) --> [D, W], { det(D, N), noun(W, N) }.
vp(N, vp(V, NP)) --> [V], { verb(V, N) }, np(_, NP).
det(the, _). det(a, one).
noun(cat, one). noun(dogs, many).
verb(sees, one). verb(chase, many).

peek(X), [X] --> [X].
many(_, []) --> [].
many(P, [X|Xs]) --> call(P, X), many(P, Xs).
vowel(V) --> [V], { sub_atom(aeiou, _, 1, _, V) }.

tally(Word, Before, After) :-
    ( get_assoc(Word, Before, N) -> succ(N, M) ; M = 1 ),
    put_assoc(Word, Before, M, After).

shift(K, C, D) :- ( code_type(C, lower) -> D is 0'a + (C - 0'a + K) mod 26 ; D = C ).
capitalised(Word, Result) :-
    sub_atom(Word, 0, 1, _, First), sub_atom(Word, 1, _, 0, Rest),
    upcase_atom(First, Upper), atom_concat(Upper, Rest, Result).

main :-
    string_codes("2 * (3 + 4.5) - 1", Codes), phrase(expr(V), Codes), writeln(V),
    phrase(s(Tree), [the, dogs, chase, a, cat]), writeln(Tree),
    findall(S, phrase(s(_), S), All), length(All, Count), writeln(Count),
    phrase((peek(P), many(vowel, Vs)), [a, e, i]), writeln(P-Vs),
    string_lower("The cat, the dog; THE end.", Lower),
    split_string(Lower, " ", ",;.", Words),
    empty_assoc(Empty), foldl(tally, Words, Empty, Counts), assoc_to_list(Counts, Pairs),
    sort(2, @>=, Pairs, Ranked),
    forall(member(W-N, Ranked), format("~w~t~8|~t~d~4+~n", [W, N])),
    atom_codes('hello, world', Plain), maplist(shift(13), Plain, Coded), format("~s~n", [Coded]),
    atomic_list_concat(Parts, ' ', 'one two three'), maplist(capitalised, Parts, Caps),
    atomic_list_concat(Caps, -, Title), writeq(Title), nl.
