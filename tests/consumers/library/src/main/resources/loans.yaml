openapi: 3.0.3
info: {title: Loans, version: "1"}
paths:
  /loans:
    get:
      operationId: listLoans
      responses:
        "200":
          description: All loans.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Loan"}}
    post:
      operationId: addLoan
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Loan"}
      responses:
        "201":
          description: The new loan.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Loan"}
  /loans/{id}:
    parameters:
      - {name: id, in: path, required: true, schema: {type: integer, format: int64}}
    get:
      operationId: getLoan
      responses:
        "200":
          description: The loan.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Loan"}
        "404":
          description: There is none.
          content:
            application/problem+json:
              schema: {type: object}
    delete:
      operationId: deleteLoan
      responses:
        "204": {description: It is gone.}
components:
  schemas:
    Loan:
      type: object
      required: [member_name, due]
      properties:
        id: {type: integer, format: int64}
        member_name: {type: string, minLength: 1}
        due: {type: string, format: date}
        started: {type: string, format: date-time}
        receipt: {type: string, format: uuid}
        state: {type: string, enum: [on-loan, overdue]}
        fine: {type: number}
        notes: {type: object, additionalProperties: true}
        items: {type: array, items: {$ref: "#/components/schemas/Item"}}
    Item:
      type: object
      required: [kind]
      properties:
        kind: {type: string}
      discriminator: {propertyName: kind}
    Printed:
      allOf:
        - $ref: "#/components/schemas/Item"
        - {type: object, properties: {pages: {type: integer}}}
    Recording:
      allOf:
        - $ref: "#/components/schemas/Item"
        - {type: object, properties: {minutes: {type: number, format: float}}}
