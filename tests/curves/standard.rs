//! Curves of RFC 5639, declared as a user would. The benchmarks use these too.

use primefold::{Fp, curve, prime};

prime!(pub Modulus256 = "0xa9fb57dba1eea9bc3e660a909d838d726e3bf623d52620282013481d1f6e5377");
prime!(pub Order256 = "0xa9fb57dba1eea9bc3e660a909d838d718c397aa3b561a6f7901e0e82974856a7");
curve!(pub Brainpool256 {
    field: Fp<Modulus256, { Modulus256::LIMBS }>,
    scalar: Fp<Order256, { Order256::LIMBS }>,
    a: "0x7d5a0975fc2c3057eef67530417affe7fb8055c126dc5c6ce94a4b44f330b5d9",
    b: "0x26dc5c6ce94a4b44f330b5d9bbd77cbf958416295cf7e1ce6bccdc18ff8c07b6",
    generator: (
        "0x8bd2aeb9cb7e57cb2c4b482ffc81b7afb9de27e1e3bd23c23a4453bd9ace3262",
        "0x547ef835c3dac4fd97f8461a14611dc9c27745132ded8e545c1d54c72f046997",
    ),
    digest: sha2::Sha256,
});

// All of this one is pasted from `openssl ecparam -name brainpoolP320r1 -param_enc explicit -text`.
prime!(pub Modulus320 = "
    00:d3:5e:47:20:36:bc:4f:b7:e1:3c:78:5e:d2:01:
    e0:65:f9:8f:cf:a6:f6:f4:0d:ef:4f:92:b9:ec:78:
    93:ec:28:fc:d4:12:b1:f1:b3:2e:27");
prime!(pub Order320 = "
    00:d3:5e:47:20:36:bc:4f:b7:e1:3c:78:5e:d2:01:
    e0:65:f9:8f:cf:a5:b6:8f:12:a3:2d:48:2e:c7:ee:
    86:58:e9:86:91:55:5b:44:c5:93:11");
curve!(pub Brainpool320 {
    field: Fp<Modulus320, { Modulus320::LIMBS }>,
    scalar: Fp<Order320, { Order320::LIMBS }>,
    a: "3e:e3:0b:56:8f:ba:b0:f8:83:cc:eb:d4:6d:3f:3b:
        b8:a2:a7:35:13:f5:eb:79:da:66:19:0e:b0:85:ff:
        a9:f4:92:f3:75:a9:7d:86:0e:b4",
    b: "52:08:83:94:9d:fd:bc:42:d3:ad:19:86:40:68:8a:
        6f:e1:3f:41:34:95:54:b4:9a:cc:31:dc:cd:88:45:
        39:81:6f:5e:b4:ac:8f:b1:f1:a6",
    generator: "
        04:43:bd:7e:9a:fb:53:d8:b8:52:89:bc:c4:8e:e5:
        bf:e6:f2:01:37:d1:0a:08:7e:b6:e7:87:1e:2a:10:
        a5:99:c7:10:af:8d:0d:39:e2:06:11:14:fd:d0:55:
        45:ec:1c:c8:ab:40:93:24:7f:77:27:5e:07:43:ff:
        ed:11:71:82:ea:a9:c7:78:77:aa:ac:6a:c7:d3:52:
        45:d1:69:2e:8e:e1",
    oid: "1.3.36.3.3.2.8.1.1.9",
    digest: sha2::Sha384,
});
