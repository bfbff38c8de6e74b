package com.example.rollout;

import com.fasterxml.jackson.annotation.JsonFormat;

/** Only the compact form can follow a class that JSON writes as an array. */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
record Price(int euros) {}
