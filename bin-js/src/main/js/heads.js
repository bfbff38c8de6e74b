// The first bytes of messages and values. Short values lie in ranges, which start at these.

export const START = 0x61;
export const CONTINUE = 0x62;
export const SHORT_STRING = 0x40;
export const SHORT_REFERENCE = 0x80;
export const SHORT_RECORD = 0xa0;
export const SHORT_LIST = 0xb0;
export const POSITIVE = 0xc0;
export const NEGATIVE = 0xc8;
export const REFERENCE = 0xd0;

export const NULL = 0xe0;
export const FALSE = 0xe1;
export const TRUE = 0xe2;
export const ABSENT = 0xe3;
export const FLOAT32 = 0xe4;
export const FLOAT64 = 0xe5;
export const THOUSANDTHS = 0xe6;
export const DECIMAL = 0xe7;
export const BIG_INTEGER = 0xe8;
export const LATIN1 = 0xe9;
export const UTF8 = 0xea;
export const UTF16 = 0xeb;
export const REMEMBER = 0xec;
export const TAGGED = 0xed;
export const BYTES = 0xee;
export const LIST = 0xef;
export const OPEN_LIST = 0xf0;
export const MAP = 0xf1;
export const END = 0xf2;
export const NEW_SHAPE = 0xf3;
export const RECORD = 0xf4;
export const INTEGERS = 0xf5;
export const FLOAT32S = 0xf6;
export const FLOAT64S = 0xf7;
export const INSTANT = 0xf8;
export const UUID = 0xf9;
export const DATE = 0xfa;
export const LOCAL_TIME = 0xfb;
export const OFFSET_TIME = 0xfc;
export const USER_KIND = 0xfd;

/** Of shapes, and of remembered strings. */
export const MAX_TABLE_SIZE = 4096;
