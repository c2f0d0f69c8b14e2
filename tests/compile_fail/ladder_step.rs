// error: `step` needs elements of the ladder's own field

use primefold::curves::X25519;
use primefold::fields::p256::FieldElement as Fe;

fn main() {
    X25519.step(&mut [Fe::ONE; 2], &mut [Fe::ONE; 2], &Fe::ONE, |a, _| *a);
}
