// A lazy value cannot be added to, taken apart, or used as an element. The codes are for an operator that is not
// there, a private field, and the wrong type.
// error: E0369
// error: E0369
// error: E0616
// error: E0308

use primefold::fields::bn254::FieldElement as Fe;

fn main() {
    let sum = Fe::ONE.lazy_add(&Fe::ONE);
    let _ = sum + sum;
    let _ = sum - Fe::ONE;
    let _ = sum.0;
    let _ = Fe::ONE.lazy_add(&sum);
}
