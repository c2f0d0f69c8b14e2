//! Primes that have no special form.

use primefold::prime;

prime!(pub P192 = "3^121 + 76");
prime!(pub P256 = "3^161 + 304");
prime!(pub P384 = "3^242 + 94");
prime!(pub P512 = "3^323 + 1592");
prime!(pub P761 = "3^480 + 326");
prime!(pub P1024 = "3^646 + 314");
