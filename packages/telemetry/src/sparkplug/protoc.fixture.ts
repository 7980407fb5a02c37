// Made by protoc 3.21.12 from the text above each: `protoc --encode=Payload b.proto`, where b.proto gave the fields of
// Sparkplug B their names, numbers and types.
import { hex } from "./wire.fixture.ts";

// timestamp: 1766208000000 seq: 7
// metrics { name: "Position" alias: 18446744073709551615 datatype: 4 long_value: 18446744073709551604
//   properties { keys: "engHigh" keys: "engUnit" values { type: 10 double_value: 9 } values { type: 12 string_value: "µm" } } }
// metrics { name: "Torque" alias: 18446744073709551614 datatype: 2 int_value: 65535 metadata { description: "6077h" } }
// metrics { name: "Recipe" datatype: 16 dataset_value { num_of_columns: 1 columns: "a" types: 3 } }
// metrics { name: "X" datatype: 19 template_value { template_ref: "Axis" is_definition: false
//   metrics { name: "Speed" datatype: 9 float_value: -1.5 } metrics { name: "Pump" datatype: 11 boolean_value: true } } }
export const PROTOC_BIRTH = hex(`
  0880a0cdd1b333124c0a08506f736974696f6e10ffffffffffffffffff0120044a280a07656e67486967680a07656e67556e6974120b080a
  3100000000000022401207080c4203c2b56d58f4ffffffffffffffff0112220a06546f7271756510feffffffffffffffff01200242074205
  363037376850ffff0312140a0652656369706520108a010708011201611803122c0a01582013920124120e0a0553706565642009650000c0
  bf120a0a0450756d70200b700122044178697328001807`);

// timestamp: 1766208000100 seq: 8
// metrics { alias: 18446744073709551615 timestamp: 1766208000050 long_value: 5000000000 is_transient: true }
// metrics { alias: 18446744073709551614 int_value: 4294967284 is_historical: true }
// metrics { name: "X" template_value { metrics { name: "Speed" is_null: true } } }
export const PROTOC_DATA = hex(`
  08e4a0cdd1b333121a10ffffffffffffffffff0118b2a0cdd1b33330015880e497d012121310feffffffffffffffff01280150f4ffffff0f
  12110a015892010b12090a05537065656438011808`);

// timestamp: 1766208000000 metrics { name: "Node Control/Rebirth" timestamp: 1766208000000 datatype: 11 boolean_value: true }
export const PROTOC_REBIRTH = hex(`
  0880a0cdd1b33312210a144e6f646520436f6e74726f6c2f526562697274681880a0cdd1b333200b7001`);
