package io.binformat.dto

import com.fasterxml.jackson.annotation.JsonTypeInfo

data class Settings(
  val name: String,
  val retries: Int = 3,
  val note: String? = "none",
  val tags: List<String> = listOf("new"),
  val isActive: Boolean = false,
)

@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
sealed class Event {
  data class Started(val at: String) : Event()

  data object Stopped : Event()
}
