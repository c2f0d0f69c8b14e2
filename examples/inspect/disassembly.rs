//! Turns the few Thumb encodings that the compiler uses back into text.
//!
//! Source: *Armv7-M Architecture Reference Manual*, chapter A7. yaxpeax-arm misreads `str.w` and `movw`, and Capstone needs C.

/// An encoding's bits, where a letter is a bit of a field, and its text, where `{}` stands around a field.
const FORMS: &[(&str, &str)] = &[
    ("11101010 01001111 0iiidddd iittmmmm", "mov.w {d}, {m}{shift}"),
    ("1110101o ooosnnnn 0iiidddd iittmmmm", "{operation} {d}, {n}, {m}{shift}"),
    ("11110i00 01001111 0iiidddd iiiiiiii", "mov.w {d}, {rotated}"),
    ("11110i00 01101111 0iiidddd iiiiiiii", "mvn {d}, {rotated}"),
    ("11110i0o ooosnnnn 0iiidddd iiiiiiii", "{operation} {d}, {n}, {rotated}"),
    ("11110j10 0100iiii 0jjjdddd jjjjjjjj", "movw {d}, {half}"),
    ("11110j10 1100iiii 0jjjdddd jjjjjjjj", "movt {d}, {half}"),
    ("11110i10 00001101 0iii1101 iiiiiiii", "addw sp, sp, {i}"),
    ("11110i10 10101101 0iii1101 iiiiiiii", "subw sp, sp, {i}"),
    ("11111011 0000nnnn 1111dddd 0000mmmm", "mul {d}, {n}, {m}"),
    ("11111011 1010nnnn ddddhhhh 0000mmmm", "umull {d}, {h}, {n}, {m}"),
    ("11111011 1110nnnn ddddhhhh 0000mmmm", "umlal {d}, {h}, {n}, {m}"),
    ("11111011 1110nnnn ddddhhhh 0110mmmm", "umaal {d}, {h}, {n}, {m}"),
    ("11111010 00011111 1111dddd 1000mmmm", "uxth.w {d}, {m}"),
    ("11111000 1101nnnn ddddiiii iiiiiiii", "ldr.w {d}, [{n}, {i}]"),
    ("11111000 1100nnnn ddddiiii iiiiiiii", "str.w {d}, [{n}, {i}]"),
    ("11101001 00101101 llllllll llllllll", "push.w {list}"),
    ("11101000 10111101 llllllll llllllll", "pop.w {list}"),
    ("01000110 dmmmmddd", "mov {d}, {m}"),
    ("00100ddd iiiiiiii", "movs {d}, {i}"),
    ("00000iii iimmmddd", "lsls {d}, {m}, {i}"),
    ("00001iii iimmmddd", "lsrs {d}, {m}, {i}"),
    ("00010iii iimmmddd", "asrs {d}, {m}, {i}"),
    ("10110010 10mmmddd", "uxth {d}, {m}"),
    ("0001100m mmnnnddd", "adds {d}, {n}, {m}"),
    ("0001101m mmnnnddd", "subs {d}, {n}, {m}"),
    ("01000000 00mmmddd", "ands {d}, {d}, {m}"),
    ("01000001 01mmmddd", "adcs {d}, {d}, {m}"),
    ("01000001 10mmmddd", "sbcs {d}, {d}, {m}"),
    ("01000011 00mmmddd", "orrs {d}, {d}, {m}"),
    ("01000011 01mmmddd", "muls {d}, {m}, {d}"),
    ("01000011 10mmmddd", "bics {d}, {d}, {m}"),
    ("10011ddd iiiiiiii", "ldr {d}, [sp, {words}]"),
    ("10010ddd iiiiiiii", "str {d}, [sp, {words}]"),
    ("11001nnn llllllll", "ldm {n}!, {list}"),
    ("11000nnn llllllll", "stm {n}!, {list}"),
    ("1011010r llllllll", "push {list}"),
    ("1011110p llllllll", "pop {list}"),
    ("10110000 0iiiiiii", "add sp, sp, {words}"),
    ("10110000 1iiiiiii", "sub sp, sp, {words}"),
    ("01000111 1mmmm000", "blx {m}"),
];

pub const REGISTERS: [&str; 16] = [
    "r0", "r1", "r2", "r3", "r4", "r5", "r6", "r7", "r8", "r9", "r10", "r11", "r12", "sp", "lr",
    "pc",
];
const OPERATIONS: [&str; 14] =
    ["and", "bic", "orr", "orn", "", "", "", "", "add", "", "adc", "sbc", "", "sub"];

/// The instruction's text. A word below 2^16 is an instruction of 16 bits.
pub fn disassemble(word: u32) -> String {
    // Each place of a pattern from the highest, and the word's bit there.
    let places = |pattern: &'static str| {
        let length = if word > 0xffff { 32 } else { 16 };
        pattern
            .bytes()
            .filter(|&place| place != b' ')
            .zip((0..length).rev().map(move |i| word >> i & 1))
    };
    let fits = |pattern: &'static str| {
        (pattern.len() > 17) == (word > 0xffff)
            && places(pattern).all(|(place, bit)| place != b'1' - bit as u8)
    };
    let (pattern, text) =
        FORMS.iter().find(|(pattern, _)| fits(pattern)).expect("the table has each encoding");
    let field = |letter: u8| {
        places(pattern).filter(|&(place, _)| place == letter).fold(0, |n, (_, bit)| n << 1 | bit)
    };
    let i = field(b'i');
    let expand = |name: &str| match name {
        "i" => format!("#{i}"),
        "words" => format!("#{}", 4 * i),
        "half" => format!("#{:#x}", i << 12 | field(b'j')),
        "rotated" => {
            format!("#{:#x}", if i < 256 { i } else { (i & 0x7f | 0x80).rotate_right(i >> 7) })
        }
        "shift" if i == 0 => String::new(),
        "shift" => format!(", {} #{i}", ["lsl", "lsr", "asr"][field(b't') as usize]),
        "operation" => {
            format!("{}{}.w", OPERATIONS[field(b'o') as usize], "s".repeat(field(b's') as usize))
        }
        "list" => {
            let mask = field(b'l') | field(b'r') << 14 | field(b'p') << 15;
            let names: Vec<&str> =
                (0..16).filter(|r| mask >> r & 1 == 1).map(|r| REGISTERS[r]).collect();
            format!("{{{}}}", names.join(", "))
        }
        register => REGISTERS[field(register.as_bytes()[0]) as usize].to_owned(),
    };
    let pieces = text.split(['{', '}']).enumerate();
    pieces
        .map(|(index, piece)| if index & 1 == 1 { expand(piece) } else { piece.to_owned() })
        .collect()
}
