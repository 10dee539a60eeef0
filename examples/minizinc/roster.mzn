% Gives each nurse a shift for each day, and shares the night shifts out as evenly as it can.
%
%   settle check examples/minizinc
%   settle check --rules unbounded-variable examples/minizinc
include "globals.mzn";

enum Nurse;
enum Day;
enum Shift = {Early, Late, Night, Off};

type Wish = record(Nurse: nurse, Day: day);

array [Shift] of int: needed;
list of Wish: days_off;

array [Nurse, Day] of var Shift: roster;

function var int: count_of(array [$$Index] of var Shift: shifts, Shift: shift) = sum(s in shifts)(s = shift);

constraint forall(d in Day, s in Shift)(count_of(roster[.., d], s) >= needed[s]);
constraint forall(wish in days_off)(roster[wish.nurse, wish.day] = Off);
constraint forall(n in Nurse, d in Day where d < max(Day))(roster[n, d] = Night -> roster[n, enum_next(d)] != Early);

% The lint points at this one: 0..card(Day) would tell the solver more than int does.
var int: most_nights;
constraint maximum(most_nights, [count_of(roster[n, ..], Night) | n in Nurse]);

solve minimize most_nights;

output ["\(n): \(roster[n, ..])\n" | n in Nurse];
