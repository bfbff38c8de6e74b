# The classes of the row "openapi", with what such specs usually have: enums, times, nullable
# properties, maps and a discriminator.
openapi: 3.0.3
info: {title: Shop, version: "1"}
paths: {}
components:
  schemas:
    Subscription:
      type: object
      required: [id, name]
      properties:
        id: {type: string, format: uuid}
        name: {type: string}
        status: {type: string, enum: [trial, active, past-due, cancelled]}
        created_at: {type: string, format: date-time}
        cancelled_at: {type: string, format: date-time, nullable: true}
        renews_on: {type: string, format: date}
        auto_renew: {type: boolean}
        coupon: {type: string, nullable: true}
        portal_url: {type: string, format: uri}
        customer: {$ref: "#/components/schemas/Customer"}
        payment_method: {$ref: "#/components/schemas/PaymentMethod"}
        items: {type: array, items: {$ref: "#/components/schemas/Item"}}
        labels: {type: object, additionalProperties: {type: string}}
    Customer:
      type: object
      required: [id, name]
      properties:
        id: {type: integer, format: int64}
        name: {type: string}
        email: {type: string}
        phone: {type: string, nullable: true}
        address: {$ref: "#/components/schemas/Address"}
        tags: {type: array, items: {type: string}}
    Address:
      type: object
      properties:
        street: {type: string}
        unit: {type: string, nullable: true}
        city: {type: string}
        postal_code: {type: string}
        country: {type: string, enum: [DE, FR, JP, GB, US]}
    Item:
      type: object
      required: [name]
      properties:
        name: {type: string}
        quantity: {type: integer}
        unit_price: {type: number}
        tax_rate: {type: number, format: double}
        discount: {type: number, nullable: true}
    PaymentMethod:
      type: object
      required: [method]
      properties:
        method: {type: string}
      discriminator: {propertyName: method}
    Card:
      allOf:
        - $ref: "#/components/schemas/PaymentMethod"
        - type: object
          properties:
            brand: {type: string, enum: [visa, mastercard, amex]}
            last_digits: {type: integer}
            expires_on: {type: string, format: date}
    Transfer:
      allOf:
        - $ref: "#/components/schemas/PaymentMethod"
        - type: object
          properties:
            account: {type: string}
            reference: {type: string, nullable: true}
