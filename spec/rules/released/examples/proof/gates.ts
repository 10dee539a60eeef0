// Three ways to declare a logic gate. The first two are the same mapping; the third differs at one input.
type Bit = 0 | 1;

interface Table {
  (a: 0, b: 0): 0;
  (a: 0, b: 1): 0;
  (a: 1, b: 0): 0;
  (a: 1, b: 1): 1;
}

interface Short {
  (a: Bit, b: 0): 0;
  (a: 0, b: Bit): 0;
  (a: 1, b: 1): 1;
}

interface Slip {
  (a: 0, b: Bit): 0;
  (a: 1, b: Bit): 1;
}
