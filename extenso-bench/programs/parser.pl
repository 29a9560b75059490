% Counts all parses of some ambiguous English sentences, with a lexicon of some 300 words.

work(Count) :- findall(Tree, (text(Words), sentence(Tree, Words, [])), Trees), length(Trees, Count).

text([the, old, sailor, watches, a, red, boat, with, the, lamp, near, the, harbour]).
text([every, farmer, that, owns, a, horse, sells, some, apples, in, the, market, and, alice, sleeps]).
text([does, the, young, doctor, know, the, writers, that, visit, bruno, in, the, city]).
text([which, students, quietly, read, the, long, letters, from, the, teacher, on, the, train]).
text([carla, thinks, that, the, pilots, follow, a, river, through, the, dark, forest, to, the, lake]).
text([the, children, sings, a, song]).

sentence(Tree) --> statement(First), more(First, Tree).
sentence(yes_no(NP, VP)) --> auxiliary(N), noun_phrase(N, NP), verb_phrase(plural, VP).
sentence(which(Noun, VP)) --> [which], nominal(N, Noun), verb_phrase(N, VP).

more(Tree, Tree) --> [].
more(Left, joined(Word, Left, Right)) --> [Word], { conjunction(Word) }, sentence(Right).

statement(s(NP, VP)) --> noun_phrase(N, NP), verb_phrase(N, VP).

auxiliary(singular) --> [does].
auxiliary(plural) --> [do].

noun_phrase(singular, name(Word)) --> [Word], { proper_name(Word) }.
noun_phrase(N, np(Word, Noun, Modifiers)) -->
    [Word], { determiner(Word, N) }, nominal(N, Noun), modifiers(N, Modifiers).
noun_phrase(plural, bare(Noun)) --> nominal(plural, Noun).

nominal(N, noun(Root)) --> [Word], { noun_form(N, Word, Root) }.
nominal(N, quality(Word, Noun)) --> [Word], { adjective(Word) }, nominal(N, Noun).

modifiers(_, []) --> [].
modifiers(N, [PP|Rest]) --> place(PP), modifiers(N, Rest).
modifiers(N, [that(VP)]) --> [that], verb_phrase(N, VP).

place(pp(Word, NP)) --> [Word], { preposition(Word) }, noun_phrase(_, NP).

verb_phrase(N, manner(Word, VP)) --> [Word], { adverb(Word) }, verb_phrase(N, VP).
verb_phrase(N, vp(Root, Object, Places)) -->
    [Word], { verb_form(N, Word, Root, Kind) }, object(Kind, Object), places(Places).

object(alone, none) --> [].
object(thing, NP) --> noun_phrase(_, NP).
object(claim, S) --> [that], statement(S).

places([]) --> [].
places([PP|Rest]) --> place(PP), places(Rest).

noun_form(singular, Word, Word) :- noun(Word, _).
noun_form(plural, Word, Root) :- noun(Root, Word).

verb_form(singular, Word, Root, Kind) :- verb(Root, Word, Kind).
verb_form(plural, Word, Word, Kind) :- verb(Word, _, Kind).

determiner(a, singular). determiner(every, singular). determiner(many, plural).
determiner(no, _). determiner(some, _). determiner(the, _). determiner(these, plural).
determiner(this, singular).

conjunction(and). conjunction(because). conjunction(but). conjunction(or). conjunction(while).

preposition(above). preposition(at). preposition(behind). preposition(beside). preposition(by).
preposition(from). preposition(in). preposition(near). preposition(on). preposition(over).
preposition(through). preposition(to). preposition(under). preposition(with).
preposition(without).

proper_name(alice). proper_name(bruno). proper_name(carla). proper_name(dmitri).
proper_name(elena). proper_name(farid). proper_name(greta). proper_name(hugo). proper_name(ines).
proper_name(jonas). proper_name(kira). proper_name(luis). proper_name(mona). proper_name(nils).
proper_name(olga).

adverb(always). adverb(gladly). adverb(loudly). adverb(never). adverb(often). adverb(quickly).
adverb(quietly). adverb(rarely). adverb(slowly). adverb(soon).

adjective(angry). adjective(big). adjective(black). adjective(blue). adjective(bold).
adjective(brave). adjective(bright). adjective(broken). adjective(busy). adjective(calm).
adjective(clever). adjective(cold). adjective(dark). adjective(deep). adjective(dry).
adjective(empty). adjective(famous). adjective(fast). adjective(gentle). adjective(green).
adjective(happy). adjective(heavy). adjective(high). adjective(hungry). adjective(kind).
adjective(late). adjective(long). adjective(loud). adjective(narrow). adjective(new).
adjective(old). adjective(poor). adjective(proud). adjective(quiet). adjective(red).
adjective(rich). adjective(round). adjective(short). adjective(small). adjective(young).

noun(actor, actors). noun(animal, animals). noun(apple, apples). noun(artist, artists).
noun(baker, bakers). noun(ball, balls). noun(bank, banks). noun(basket, baskets).
noun(beach, beaches). noun(bell, bells). noun(bird, birds). noun(boat, boats). noun(book, books).
noun(bottle, bottles). noun(box, boxes). noun(boy, boys). noun(bridge, bridges).
noun(brother, brothers). noun(camera, cameras). noun(candle, candles). noun(captain, captains).
noun(car, cars). noun(castle, castles). noun(cat, cats). noun(chair, chairs).
noun(child, children). noun(church, churches). noun(city, cities). noun(clock, clocks).
noun(cloud, clouds). noun(coat, coats). noun(coin, coins). noun(cook, cooks).
noun(country, countries). noun(cow, cows). noun(cup, cups). noun(dancer, dancers).
noun(desk, desks). noun(doctor, doctors). noun(dog, dogs). noun(door, doors).
noun(driver, drivers). noun(drum, drums). noun(eagle, eagles). noun(egg, eggs).
noun(engine, engines). noun(farm, farms). noun(farmer, farmers). noun(fence, fences).
noun(field, fields). noun(fire, fires). noun(flag, flags). noun(flower, flowers).
noun(forest, forests). noun(fox, foxes). noun(friend, friends). noun(game, games).
noun(garden, gardens). noun(gate, gates). noun(girl, girls). noun(glass, glasses).
noun(goat, goats). noun(guard, guards). noun(guest, guests). noun(hammer, hammers).
noun(harbour, harbours). noun(hat, hats). noun(hill, hills). noun(horse, horses).
noun(hotel, hotels). noun(house, houses). noun(hunter, hunters). noun(island, islands).
noun(judge, judges). noun(key, keys). noun(king, kings). noun(kitchen, kitchens).
noun(ladder, ladders). noun(lake, lakes). noun(lamp, lamps). noun(lawyer, lawyers).
noun(letter, letters). noun(library, libraries). noun(lion, lions). noun(map, maps).
noun(market, markets). noun(meal, meals). noun(mill, mills). noun(mirror, mirrors).
noun(mountain, mountains). noun(nurse, nurses). noun(ocean, oceans). noun(office, offices).
noun(painter, painters). noun(park, parks). noun(pen, pens). noun(piano, pianos).
noun(picture, pictures). noun(pilot, pilots). noun(plane, planes). noun(poem, poems).
noun(poet, poets). noun(queen, queens). noun(rabbit, rabbits). noun(river, rivers).
noun(road, roads). noun(roof, roofs). noun(room, rooms). noun(rope, ropes).
noun(sailor, sailors). noun(school, schools). noun(ship, ships). noun(shoe, shoes).
noun(shop, shops). noun(singer, singers). noun(sister, sisters). noun(soldier, soldiers).
noun(song, songs). noun(star, stars). noun(station, stations). noun(stone, stones).
noun(storm, storms). noun(story, stories). noun(street, streets). noun(student, students).
noun(sword, swords). noun(teacher, teachers). noun(tent, tents). noun(tiger, tigers).
noun(tower, towers). noun(town, towns). noun(train, trains). noun(tree, trees).
noun(valley, valleys). noun(village, villages). noun(wall, walls). noun(wheel, wheels).
noun(window, windows). noun(worker, workers). noun(writer, writers).

verb(arrive, arrives, alone). verb(dance, dances, alone). verb(fall, falls, alone).
verb(laugh, laughs, alone). verb(listen, listens, alone). verb(rest, rests, alone).
verb(run, runs, alone). verb(sing, sings, alone). verb(sleep, sleeps, alone).
verb(smile, smiles, alone). verb(swim, swims, alone). verb(travel, travels, alone).
verb(wait, waits, alone). verb(walk, walks, alone). verb(work, works, alone).
verb(admire, admires, thing). verb(build, builds, thing). verb(buy, buys, thing).
verb(call, calls, thing). verb(carry, carries, thing). verb(catch, catches, thing).
verb(chase, chases, thing). verb(clean, cleans, thing). verb(draw, draws, thing).
verb(drive, drives, thing). verb(find, finds, thing). verb(fix, fixes, thing).
verb(follow, follows, thing). verb(greet, greets, thing). verb(help, helps, thing).
verb(hide, hides, thing). verb(hold, holds, thing). verb(know, knows, thing).
verb(lift, lifts, thing). verb(like, likes, thing). verb(make, makes, thing).
verb(meet, meets, thing). verb(move, moves, thing). verb(need, needs, thing).
verb(open, opens, thing). verb(own, owns, thing). verb(paint, paints, thing).
verb(pull, pulls, thing). verb(push, pushes, thing). verb(read, reads, thing).
verb(see, sees, thing). verb(sell, sells, thing). verb(sing, sings, thing).
verb(take, takes, thing). verb(teach, teaches, thing). verb(visit, visits, thing).
verb(want, wants, thing). verb(wash, washes, thing). verb(watch, watches, thing).
verb(write, writes, thing). verb(believe, believes, claim). verb(claim, claims, claim).
verb(doubt, doubts, claim). verb(fear, fears, claim). verb(hope, hopes, claim).
verb(know, knows, claim). verb(say, says, claim). verb(think, thinks, claim).
