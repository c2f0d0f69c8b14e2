//! P-256's `FieldElement` and nothing else.

#![no_std]
#![no_main]

primefold_cost::five_operations!(primefold::fields::p256::FieldElement);
