// error: K limbs of 64 bits are too few for the prime

fn main() {
    let _ = primefold::fields::p256::Scalar::ONE.to_raw::<3>();
}
