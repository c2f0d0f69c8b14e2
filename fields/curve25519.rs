//! The fields of Curve25519 and Ed25519.

elements!("2^255 - 19", PseudoMersenne, generator = 2);
scalars!("2^252 + 27742317777372353535851937790883648493", generator = 2);
