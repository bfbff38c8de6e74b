package com.example.library;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

@Entity
public class Book {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  public Long id;

  @Version public long version;
  public String title;
  public BigDecimal price;
  public Instant added;
  public Double rating;
  public byte[] cover;
  @JsonIgnore public String supplier = "confidential";
  @ElementCollection public List<String> tags = new ArrayList<>();

  @ManyToOne(fetch = FetchType.LAZY)
  @JsonIgnoreProperties({"books", "hibernateLazyInitializer"})
  public Author author;
}
