//! The field of the Poly1305 authenticator.

elements!("2^130 - 5", PseudoMersenne);
