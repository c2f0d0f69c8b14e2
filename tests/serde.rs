//! The stored format. The golden values must keep opening in every release.

use primefold::fields::{p256, p521, pallas};
use primefold::reduction::{Barrett, Karatsuba};
use primefold::{Fp, prime};
use serde::{Deserialize, Serialize};

const MINUS_TWO: &str = "\"FFFFFFFF00000001000000000000000000000000FFFFFFFFFFFFFFFFFFFFFFFD\"";

prime!(Small = "65537");
type F = Fp<Small, 1>;

fn cbor(element: F) -> Vec<u8> {
    let mut bytes = Vec::new();
    ciborium::into_writer(&element, &mut bytes).unwrap();
    bytes
}

#[test]
fn every_method_writes_and_reads_the_golden_hex() {
    let x = -p256::FieldElement::from_u64(2);
    assert_eq!(serde_json::to_string(&x).unwrap(), MINUS_TWO);
    assert_eq!(serde_json::to_string(&x.convert::<Barrett>()).unwrap(), MINUS_TWO);
    assert_eq!(serde_json::to_string(&x.convert::<Karatsuba>()).unwrap(), MINUS_TWO);
    for text in [MINUS_TWO, &MINUS_TWO.to_lowercase()] {
        assert_eq!(serde_json::from_str::<p256::MontFieldElement>(text).unwrap().convert(), x);
    }
    let padded = format!("\"{}0A\"", "00".repeat(65));
    assert_eq!(serde_json::to_string(&p521::Scalar::from_u64(10)).unwrap(), padded);
}

#[test]
fn binary_formats_get_the_golden_bytes() {
    // 0x43 is CBOR's header for three bytes.
    let (x, golden) = (F::from_u64(0xabcd), [0x43, 0x00, 0xab, 0xcd]);
    assert_eq!(cbor(x), golden);
    assert_eq!(ciborium::from_reader::<F, _>(&golden[..]).unwrap(), x);
}

#[test]
fn large_values_and_wrong_lengths_are_errors() {
    for (hex, cause) in [
        ("010001", "not below the modulus"),
        ("FFFFFF", "not below the modulus"),
        ("", "invalid length"),
        ("0001", "invalid length"),
        ("00001", "invalid length"),
        ("00000001", "invalid length"),
        ("0x0001", "hex digits"),
    ] {
        let error = serde_json::from_str::<F>(&format!("\"{hex}\"")).unwrap_err().to_string();
        assert!(error.contains(cause), "{hex}: {error}");
    }
    for bytes in [&[0x43, 1, 0, 1][..], &[0x42, 0, 1], &[0x44, 0, 0, 0, 1], &[0x40]] {
        assert!(ciborium::from_reader::<F, _>(bytes).is_err(), "{bytes:?}");
    }
}

#[test]
fn hex_may_have_a_prefix() {
    for prefix in ["\"0x", "\"0X"] {
        let text = MINUS_TWO.replacen('"', prefix, 1);
        assert_eq!(
            serde_json::from_str::<p256::FieldElement>(&text).unwrap(),
            p256::FieldElement::from_i64(-2)
        );
    }
    for text in ["0x", "0x0x000001", "0x00000001", "0y000001", "0x00é01"] {
        assert!(serde_json::from_str::<F>(&format!("\"{text}\"")).is_err(), "{text}");
    }
}

#[test]
fn buffered_forms_read_back_in_every_format() {
    #[derive(Debug, Deserialize, PartialEq, Serialize)]
    #[serde(tag = "t")]
    enum Tagged {
        Key { x: F },
    }
    #[derive(Debug, Deserialize, PartialEq, Serialize)]
    #[serde(untagged)]
    enum Untagged {
        Flag(bool),
        Key(F),
    }
    #[derive(Debug, Deserialize, PartialEq, Serialize)]
    struct Inner {
        x: F,
    }
    #[derive(Debug, Deserialize, PartialEq, Serialize)]
    struct Flat {
        #[serde(flatten)]
        inner: Inner,
    }

    let x = F::from_u64(0xabcd);
    let all = (Tagged::Key { x }, Untagged::Key(x), Flat { inner: Inner { x } });
    let mut cbor = Vec::new();
    ciborium::into_writer(&all, &mut cbor).unwrap();
    assert_eq!(cbor.windows(4).filter(|bytes| bytes == &[0x43, 0x00, 0xab, 0xcd]).count(), 3);
    let (json, packed) = (serde_json::to_string(&all).unwrap(), rmp_serde::to_vec(&all).unwrap());
    let read: [(Tagged, Untagged, Flat); 3] = [
        ciborium::from_reader(&cbor[..]).unwrap(),
        rmp_serde::from_slice(&packed).unwrap(),
        serde_json::from_str(&json).unwrap(),
    ];
    assert!(read.iter().all(|back| *back == all));
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct LittleEndian(#[serde(with = "primefold::serde_le")] F);

#[test]
fn serde_le_writes_and_reads_the_golden_values() {
    let x = LittleEndian(F::from_u64(0xabcd));
    assert_eq!(serde_json::to_string(&x).unwrap(), "\"cdab00\"");
    for text in ["\"cdab00\"", "\"CDAB00\""] {
        assert_eq!(serde_json::from_str::<LittleEndian>(text).unwrap(), x);
    }
    // MessagePack's array of three, in which a byte above 127 has a tag.
    let golden = [0x93, 0xcc, 0xcd, 0xcc, 0xab, 0x00];
    assert_eq!(rmp_serde::to_vec(&x).unwrap(), golden);
    assert_eq!(rmp_serde::from_slice::<LittleEndian>(&golden).unwrap(), x);
}

#[test]
fn serde_le_refuses_large_values_and_wrong_lengths() {
    for hex in ["010001", "", "0100", "01000000", "0x010000", "0x0100", "0g0000", "00é00"] {
        assert!(serde_json::from_str::<LittleEndian>(&format!("\"{hex}\"")).is_err(), "{hex}");
    }
    for bytes in [&[0x83, 1, 0, 1][..], &[0x82, 1, 0], &[0x84, 1, 0, 0, 0], &[0x80], &[0x83, 1]] {
        assert!(ciborium::from_reader::<LittleEndian, _>(bytes).is_err(), "{bytes:?}");
    }
}

#[test]
fn a_little_endian_field_writes_a_prefix_and_refuses_bare_hex() {
    let (one, golden) = (pallas::FieldElement::ONE, format!("\"0x{}01\"", "00".repeat(31)));
    assert_eq!(serde_json::to_string(&one).unwrap(), golden);
    assert_eq!(serde_json::from_str::<pallas::FieldElement>(&golden).unwrap(), one);
    let from_pasta_curves = format!("\"01{}\"", "00".repeat(31));
    let error =
        serde_json::from_str::<pallas::FieldElement>(&from_pasta_curves).unwrap_err().to_string();
    assert!(error.contains("serde_le") && error.contains("serde_be"), "{error}");
    // MessagePack's header for 32 bytes.
    let bytes = [&[0xc4, 32][..], &[0; 31], &[1]].concat();
    assert_eq!(rmp_serde::to_vec(&one).unwrap(), bytes);
    assert_eq!(rmp_serde::from_slice::<pallas::FieldElement>(&bytes).unwrap(), one);
}

#[test]
fn serde_be_migrates_what_earlier_releases_stored() {
    use std::collections::BTreeMap;
    prime!(Little = "65537", repr = little_endian);
    type L = Fp<Little, 1>;
    #[derive(Debug, Deserialize, Eq, Ord, PartialEq, PartialOrd, Serialize)]
    #[serde(transparent)]
    struct Old(#[serde(with = "primefold::serde_be")] L);
    type Stored<T> = (T, Option<T>, Vec<T>, BTreeMap<T, T>);

    let old = r#"["000001","000002",["00ABCD"],{"000003":"010000"}]"#;
    let new = r#"["0x000001","0x000002",["0x00ABCD"],{"0x000003":"0x010000"}]"#;
    assert!(serde_json::from_str::<Stored<L>>(old).is_err());
    for text in [old, new] {
        let read: Stored<Old> = serde_json::from_str(text).unwrap();
        assert_eq!(serde_json::to_string(&read).unwrap(), old);
        let (one, option, list, map) = read;
        let migrated: Stored<L> = (
            one.0,
            option.map(|x| x.0),
            list.into_iter().map(|x| x.0).collect(),
            map.into_iter().map(|(key, x)| (key.0, x.0)).collect(),
        );
        assert_eq!(migrated.2, [L::from_u64(0xabcd)]);
        assert_eq!(serde_json::to_string(&migrated).unwrap(), new);
        assert_eq!(serde_json::from_str::<Stored<L>>(new).unwrap(), migrated);
    }
    assert_eq!(rmp_serde::from_slice::<Old>(&[0xc4, 3, 0, 0, 1]).unwrap(), Old(L::ONE));
}
