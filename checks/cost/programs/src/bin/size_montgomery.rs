//! P-256's `MontFieldElement` and nothing else.

#![no_std]
#![no_main]

primefold_cost::five_operations!(primefold::fields::p256::MontFieldElement);
