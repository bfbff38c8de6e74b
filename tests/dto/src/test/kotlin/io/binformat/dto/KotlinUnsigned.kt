package io.binformat.dto

data class Unsigned(
  val count: UInt,
  val total: ULong,
  val maybe: UByte?,
  val all: List<UInt>,
  val limit: UInt = 7u,
) {
  companion object {
    @JvmStatic fun large() = Unsigned(UInt.MAX_VALUE, ULong.MAX_VALUE, 200u, listOf(UInt.MAX_VALUE), 9u)

    @JvmStatic fun small() = Unsigned(1u, 2u, null, listOf())
  }
}
