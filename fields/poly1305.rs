//! The field of the Poly1305 authenticator.

field!("2^130 - 5", PseudoMersenne);
