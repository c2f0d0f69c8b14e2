//! The fields of Curve448 and Ed448.

elements!("2^448 - 2^224 - 1", Solinas, generator = 7);
scalars!(
    "2^446 - 13818066809895115352007386748515426880336692474882178609894547503885",
    generator = 7
);
