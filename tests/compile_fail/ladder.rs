// error: the curve's a must be 2 modulo 4
// error: the curve is singular
// error: the cofactor must be a power of two
// error: `base_x` is not the x of a point

use primefold::curves::Ladder;
use primefold::fields::curve25519::FieldElement as Fe;

const ODD: Ladder<Fe> = Ladder::new(486_661, 8, 9);
const SINGULAR: Ladder<Fe> = Ladder::new(2, 8, 9);
const COFACTOR: Ladder<Fe> = Ladder::new(486_662, 12, 9);
const TWIST: Ladder<Fe> = Ladder::new(486_662, 8, 2);

fn main() {}
