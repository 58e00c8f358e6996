openapi: 3.0.3
info:
  title: Baecha
  version: '1'
  description: |
    Send `Authorization: Bearer KEY` with a partner's key or a staff token.

    - Every error is a `Problem` (RFC 9457), with `errors` by field. An unknown field is an error.
    - A list gives `results`, and `next` until it ends.
    - A moment has its offset. A time such as `25:10` counts from the start of a service day.
    - Send `Idempotency-Key` when you create, and a retry within a day gets the first answer again.
    - Send the `ETag` that you read as `If-Match` when you change, or as `If-None-Match` to read again.
    - Past a key's rate limit, the answer is 429 with `Retry-After`.
    - A webhook's body is an `Event`, signed as Standard Webhooks specifies.
paths:
  /api/v1/places/:
    get:
      operationId: find_places
      description: 'Staff: viewer or above. Partners: `places:read`.'
      summary: List the places that the company drives to. Only its staff can add
        one
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in the id or the name.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - places
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PlacePage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/charter-requests/:
    get:
      operationId: list_charters
      description: 'Staff: viewer or above. Partners: `requests:read` or `requests:write`.'
      summary: List your charter requests, newest first
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: status
        schema:
          enum:
          - received
          - accepted
          - scheduled
          - declined
          - cancelled
          type: string
          x-spec-enum-id: 3a426aa6c7cc3022
          minLength: 1
      - in: query
        name: reference
        schema:
          type: string
          minLength: 1
      - in: query
        name: code
        schema:
          type: string
          minLength: 1
      - in: query
        name: since
        schema:
          type: string
          format: date
      - in: query
        name: until
        schema:
          type: string
          format: date
      - in: query
        name: partner
        schema:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - charter requests
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CharterPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: request_charter
      description: 'Staff: planner or above. Partners: `requests:write`.'
      summary: Ask for a charter
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - charter requests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewCharterRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Charter'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/charter-requests/{id}/:
    get:
      operationId: get_charter
      description: 'Staff: viewer or above. Partners: `requests:read` or `requests:write`.'
      summary: Follow a request, and see its buses once it is scheduled
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - charter requests
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Charter'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_charter
      description: |-
        If a partner changes the legs or the group, or adds days, the company must accept again.

        Staff: planner or above. Partners: `requests:write`.
      summary: Change the fields given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - charter requests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedCharterTermsRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Charter'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/charter-requests/{id}/cancel/:
    post:
      operationId: cancel_charter
      description: 'Staff: planner or above. Partners: `requests:write`.'
      summary: Cancel a request for good
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - charter requests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CancellationRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Charter'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/schools/:
    get:
      operationId: list_own_schools
      description: 'Staff: viewer or above. Partners: `demand:read` or `demand:write`.'
      summary: List the schools for which you may submit demand
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - shuttle demand
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SchoolPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/schools/{id}/demand/:
    get:
      operationId: get_school_demand
      description: 'Staff: viewer or above. Partners: `demand:read` or `demand:write`.'
      summary: Read a school's demand
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - shuttle demand
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SchoolDemand'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    put:
      operationId: submit_school_demand
      description: 'Staff: planner or above. Partners: `demand:write`.'
      summary: Replace all of a school's demand. A list that is left out is emptied
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - shuttle demand
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewDemandRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SchoolDemand'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/approved-plans/:
    get:
      operationId: list_approved_plans
      description: 'Staff: viewer or above. Partners: `plans:read`.'
      summary: List the approved plans that serve you, or whose kind you have been
        granted
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: kind
        schema:
          enum:
          - blocks
          - charter
          - headways
          - rolling-stock
          - shuttle
          type: string
          x-spec-enum-id: 5ba4e0123bf9f717
          minLength: 1
      - in: query
        name: day
        schema:
          type: string
          format: date
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - approved plans
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ListedApprovedPlanPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/approved-plans/{id}/:
    get:
      operationId: get_approved_plan
      description: 'Staff: viewer or above. Partners: `plans:read`.'
      summary: Read what you may see of an approved plan
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - approved plans
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ApprovedPlan'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/approved-plans/{id}/files/{name}:
    get:
      operationId: download_approved_plan
      description: 'Staff: viewer or above. Partners: `plans:read`.'
      summary: Download one of a plan's `files`, such as `assignments.csv` or `gtfs.zip`
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: name
        schema:
          type: string
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - approved plans
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
            application/zip:
              schema:
                type: string
                format: binary
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/me/:
    get:
      operationId: get_caller
      description: 'Staff: viewer or above. Partners: `requests:read` or `requests:write`
        or `demand:read` or `demand:write` or `plans:read` or `places:read`.'
      summary: See whose key this is, and what it may do
      parameters:
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - your key
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Caller'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/changes/:
    get:
      operationId: list_changes
      description: 'Staff: viewer or above. Partners: `plans:read` or `requests:read`.'
      summary: List what has changed since your last look, oldest first
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `cursor` of your last look.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: type
        schema:
          enum:
          - plan.approved
          - plan.superseded
          - request.status_changed
          - request.changed
          - run.finished
          type: string
          x-spec-enum-id: 671f25ef84a214c2
          minLength: 1
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - changes
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Changes'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/kinds/:
    get:
      operationId: list_kinds
      description: 'Staff: viewer or above.'
      summary: List the kinds of plan, with their settings and the work that each
        can be given
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - runs
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/KindPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/kinds/{kind}/defaults/:
    get:
      operationId: get_defaults
      description: 'Staff: viewer or above.'
      summary: Read a kind of plan, with the company's default settings
      parameters:
      - in: path
        name: kind
        schema:
          type: string
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - runs
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Kind'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    put:
      operationId: set_defaults
      description: 'Staff: administrator or above.'
      summary: Set the company's default settings for a kind of plan
      parameters:
      - in: path
        name: kind
        schema:
          type: string
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DefaultsRequest'
        required: true
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Kind'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/uploads/:
    post:
      operationId: upload_inputs
      description: 'Staff: planner or above.'
      summary: Upload a file to plan from, instead of stored data
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - runs
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PlanFileRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Upload'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/runs/:
    get:
      operationId: list_runs
      description: 'Staff: viewer or above.'
      summary: List runs, newest first
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: kind
        schema:
          enum:
          - blocks
          - charter
          - headways
          - rolling-stock
          - shuttle
          type: string
          x-spec-enum-id: 5ba4e0123bf9f717
          minLength: 1
      - in: query
        name: plan
        schema:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
      - in: query
        name: status
        schema:
          enum:
          - waiting
          - running
          - done
          - failed
          - cancelled
          type: string
          x-spec-enum-id: cd2f36cd136ae5b1
          minLength: 1
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - runs
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RunPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: start_run
      description: 'Staff: planner or above.'
      summary: Start a run, from stored data or from an upload
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewRunRequest'
        required: true
      security:
      - key: []
      responses:
        '202':
          headers:
            Location:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: Accepted
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/runs/{id}/:
    get:
      operationId: get_run
      description: 'Staff: viewer or above.'
      summary: Follow a run
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - runs
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/runs/{id}/cancel/:
    post:
      operationId: cancel_run
      description: 'Staff: planner or above.'
      summary: Ask a run to stop
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - runs
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/runs/{id}/retry/:
    post:
      operationId: retry_run
      description: 'Staff: planner or above.'
      summary: Try a failed run again
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - runs
      security:
      - key: []
      responses:
        '202':
          headers:
            Location:
              schema:
                type: string
              required: true
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: Accepted
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/runs/{id}/keep/:
    post:
      operationId: keep_run
      description: 'Staff: planner or above.'
      summary: Keep the best plan that a cancelled run had found
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - runs
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Version'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/versions/{id}/replan/:
    post:
      operationId: plan_again
      description: 'Staff: planner or above.'
      summary: Start a run from a version and its settings
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReplanRequest'
      security:
      - key: []
      responses:
        '202':
          headers:
            Location:
              schema:
                type: string
              required: true
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: Accepted
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/versions/{id}/scenarios/{name}/:
    post:
      operationId: run_scenarios
      description: 'Staff: planner or above.'
      summary: Start one of the sets of what-if runs that `/kinds/` lists
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: name
        schema:
          type: string
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - runs
      security:
      - key: []
      responses:
        '202':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RunPage'
          description: Accepted
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/plans/:
    get:
      operationId: list_plans
      description: 'Staff: viewer or above.'
      summary: 'List plans: the pieces of work that have versions'
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: kind
        schema:
          enum:
          - blocks
          - charter
          - headways
          - rolling-stock
          - shuttle
          type: string
          x-spec-enum-id: 5ba4e0123bf9f717
          minLength: 1
      - in: query
        name: scope
        schema:
          type: string
      - in: query
        name: since
        schema:
          type: string
          format: date
      - in: query
        name: until
        schema:
          type: string
          format: date
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - versions
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PlanPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/versions/:
    get:
      operationId: list_versions
      description: 'Staff: viewer or above.'
      summary: List versions, newest first
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: kind
        schema:
          enum:
          - blocks
          - charter
          - headways
          - rolling-stock
          - shuttle
          type: string
          x-spec-enum-id: 5ba4e0123bf9f717
          minLength: 1
      - in: query
        name: plan
        schema:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
      - in: query
        name: state
        schema:
          enum:
          - what_if
          - draft
          - submitted
          - approved
          - rejected
          - superseded
          type: string
          x-spec-enum-id: 606d4f284ce23dc7
          minLength: 1
      - in: query
        name: in_force_on
        schema:
          type: string
          format: date
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - versions
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ListedVersionPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/versions/{id}/:
    get:
      operationId: get_version
      description: 'Staff: viewer or above.'
      summary: Read a version's figures and findings
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - versions
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Version'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/versions/{id}/tables/{name}/:
    get:
      operationId: list_version_rows
      description: 'Staff: viewer or above.'
      summary: List the rows of one of a version's `tables`
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: name
        schema:
          type: string
        required: true
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - versions
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TableRows'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/versions/{id}/duties/:
    get:
      operationId: list_duties
      description: 'Staff: viewer or above.'
      summary: List each vehicle's work, empty runs included
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - versions
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DutyPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/versions/{id}/files/{name}:
    get:
      operationId: download_version
      description: 'Staff: viewer or above.'
      summary: Download one of a version's `files`
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: name
        schema:
          type: string
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - versions
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
            application/zip:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/json:
              schema:
                type: string
                format: binary
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/versions/{id}/compare/{other_id}/:
    get:
      operationId: compare_versions
      description: 'Staff: viewer or above.'
      summary: See how a version differs from another
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: other_id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - versions
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Comparison'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/versions/{id}/moves/:
    post:
      operationId: save_moves
      description: 'Staff: planner or above.'
      summary: Save some moves and pins as a new version. A job that is moved is pinned
        too
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - versions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MovesRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Version'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/versions/{id}/moves/try/:
    post:
      operationId: try_moves
      description: 'Staff: planner or above.'
      summary: Check some moves, saving nothing
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - versions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MovesRequest'
        required: true
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Verdict'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/versions/{id}/optimise/:
    post:
      operationId: optimise_the_rest
      description: 'Staff: planner or above.'
      summary: Start a run that keeps the moves and pins
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - versions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PinsRequest'
        required: true
      security:
      - key: []
      responses:
        '202':
          headers:
            Location:
              schema:
                type: string
              required: true
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: Accepted
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/versions/{id}/submit/:
    post:
      operationId: submit_version
      description: 'Staff: planner or above.'
      summary: Ask for approval
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - review
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Version'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/versions/{id}/withdraw/:
    post:
      operationId: withdraw_version
      description: 'Staff: planner or above.'
      summary: Make a submitted version a draft again
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - review
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Version'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/versions/{id}/approve/:
    get:
      operationId: consider_version
      description: 'Staff: approver or above.'
      summary: See what approving a version would mean now
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - review
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Approval'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: approve_version
      description: 'Staff: approver or above.'
      summary: Put a submitted version in force
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - review
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AcceptanceRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Version'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/versions/{id}/reject/:
    post:
      operationId: reject_version
      description: 'Staff: approver or above.'
      summary: Reject a submitted version
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - review
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonRequest'
        required: true
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Version'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/versions/{id}/retire/:
    post:
      operationId: retire_version
      description: 'Staff: approver or above.'
      summary: Take an approved version out of force, with none in its place
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - review
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonRequest'
        required: true
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Version'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/versions/{id}/comments/:
    get:
      operationId: list_comments
      description: 'Staff: viewer or above.'
      summary: List a version's comments, oldest first
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - review
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CommentPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_comment
      description: 'Staff: planner or above.'
      summary: Comment on a version
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - review
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CommentRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Comment'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/charter-requests/{id}/quote/:
    get:
      operationId: quote_charter
      description: 'Staff: planner or above.'
      summary: Can we take this job? See on which bus, and at what extra cost
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: day
        schema:
          type: string
          format: date
        description: By default, the request's first.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - charter dispatch
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Quote'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/charter-requests/{id}/accept/:
    post:
      operationId: accept_charter
      description: 'Staff: planner or above.'
      summary: Accept a request
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - charter dispatch
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TakingRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Charter'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/charter-requests/{id}/decline/:
    post:
      operationId: decline_charter
      description: 'Staff: planner or above.'
      summary: Decline a request
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - charter dispatch
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DecliningRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Charter'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/charter-days/update/:
    post:
      operationId: update_charter_day
      description: 'Staff: planner or above.'
      summary: Bring a day's plan up to date, moving as few jobs as will do
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - charter dispatch
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CharterDayRequest'
        required: true
      security:
      - key: []
      responses:
        '202':
          headers:
            Location:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: Accepted
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/breakdowns/:
    post:
      operationId: report_breakdown
      description: 'Staff: planner or above.'
      summary: Take a bus off the road, and start a run for each day that needs it
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - charter dispatch
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BreakdownRequest'
        required: true
      security:
      - key: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RunPage'
          description: Accepted
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/maintenance-requests/:
    get:
      operationId: list_maintenance
      description: 'Staff: viewer or above.'
      summary: List maintenance requests, newest first
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: state
        schema:
          enum:
          - reported
          - accepted
          - scheduled
          - closed
          - declined
          type: string
          x-spec-enum-id: 3b625e280b67a357
          minLength: 1
      - in: query
        name: vehicle_id
        schema:
          type: string
          minLength: 1
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - maintenance
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MaintenancePage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: report_maintenance
      description: 'Staff: planner or above.'
      summary: Report a defect, or ask for work
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - maintenance
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DefectRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Maintenance'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/maintenance-requests/{id}/:
    get:
      operationId: get_maintenance
      description: 'Staff: viewer or above.'
      summary: Read a maintenance request
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - maintenance
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Maintenance'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/maintenance-requests/{id}/accept/:
    post:
      operationId: accept_maintenance
      description: 'Staff: planner or above.'
      summary: Accept a request for the workshop
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - maintenance
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WorkshopJudgementRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Maintenance'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/maintenance-requests/{id}/schedule/:
    get:
      operationId: list_open_slots
      description: 'Staff: viewer or above.'
      summary: List the workshop slots that a request may book
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - maintenance
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OpenSlotPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: schedule_maintenance
      description: 'Staff: planner or above.'
      summary: Book a slot
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - maintenance
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SlotBookingRequest'
        required: true
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Maintenance'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/maintenance-requests/{id}/close/:
    post:
      operationId: close_maintenance
      description: 'Staff: planner or above.'
      summary: Record that the work is done
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - maintenance
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ClosingNoteRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Maintenance'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/maintenance-requests/{id}/decline/:
    post:
      operationId: decline_maintenance
      description: 'Staff: planner or above.'
      summary: Decline a request
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - maintenance
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonRequest'
        required: true
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Maintenance'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/maintenance-due/:
    get:
      operationId: list_due
      description: 'Staff: viewer or above.'
      summary: List each vehicle's inspections, the most urgent first
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - maintenance
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DuePage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/unconfirmed-days/:
    get:
      operationId: list_unconfirmed_days
      description: 'Staff: viewer or above.'
      summary: List the days of approved plans that have not yet moved the vehicles'
        counters
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: until
        schema:
          type: string
          format: date
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - maintenance
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PlannedDayPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/unconfirmed-days/{id}/confirm/:
    post:
      operationId: confirm_day
      description: |-
        Where it did not, correct `distances_run` and `maintenance_records` afterwards.

        Staff: planner or above.
      summary: Confirm that a day ran as planned
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - maintenance
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/tap-batches/:
    get:
      operationId: list_tap_batches
      description: 'Staff: viewer or above.'
      summary: List batches of taps, newest first
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: status
        schema:
          enum:
          - waiting
          - running
          - done
          - failed
          - cancelled
          type: string
          x-spec-enum-id: cd2f36cd136ae5b1
          minLength: 1
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - fare-card taps
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TapBatchPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: import_taps
      description: 'Staff: planner or above.'
      summary: Upload taps. The file is deleted once it has been read
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - fare-card taps
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/TapFileRequest'
        required: true
      security:
      - key: []
      responses:
        '202':
          headers:
            Location:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TapBatch'
          description: Accepted
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/tap-batches/{id}/:
    get:
      operationId: get_tap_batch
      description: 'Staff: viewer or above.'
      summary: Follow a batch, and read what became of its rows
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - fare-card taps
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TapBatch'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_tap_batch
      description: 'Staff: planner or above.'
      summary: Delete a batch for good
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - fare-card taps
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/tap-batches/{id}/cancel/:
    post:
      operationId: cancel_tap_batch
      description: 'Staff: planner or above.'
      summary: Stop importing a batch
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - fare-card taps
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TapBatch'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/card-policy/:
    get:
      operationId: get_card_policy
      description: 'Staff: administrator or above.'
      summary: See how taps are read, and how long they are kept
      parameters:
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - fare-card taps
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CardPolicy'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_card_policy
      description: 'Staff: administrator or above.'
      summary: Change how taps are read from now on, or how long they are kept
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - fare-card taps
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedCardPolicyRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CardPolicy'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/versions/{id}/trips/:
    post:
      operationId: make_trips
      description: 'Staff: planner or above.'
      summary: Store an approved headways version as a timetable's trips
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - fare-card taps
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TimetableFromPlanRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TimetableFromPlan'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/imports/:
    get:
      operationId: list_imports
      description: 'Staff: planner or above.'
      summary: List recent imports
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - imports and exports
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ImportPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: start_import
      description: |-
        A small file is done at once. Follow a large one until its `status` is `done`.
        Then either `is_stored` is true, or `faults` says why not.
        With `table`, If-Match takes the ETag of that table's CSV export.

        Staff: planner or above.
      summary: Import a file, all or nothing
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - imports and exports
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ImportFileRequest'
        required: true
      security:
      - key: []
      responses:
        '202':
          headers:
            Location:
              schema:
                type: string
              required: true
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
          description: Accepted
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/imports/{id}/:
    get:
      operationId: get_import
      description: 'Staff: planner or above.'
      summary: Follow an import
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - imports and exports
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: discard_import
      description: 'Staff: planner or above.'
      summary: Discard a file that was not stored
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - imports and exports
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/imports/{id}/revise/:
    post:
      operationId: revise_import
      description: 'Staff: planner or above.'
      summary: Preview the file again, with these choices in place of the earlier
        ones
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - imports and exports
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ImportRevisionRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/imports/{id}/confirm/:
    post:
      operationId: confirm_import
      description: |-
        If the company's data has changed since, the answer is a new preview instead.

        Staff: planner or above.
      summary: Store what the preview showed
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - imports and exports
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/imports/{id}/cancel/:
    post:
      operationId: cancel_import
      description: 'Staff: planner or above.'
      summary: Stop an import that is being worked on
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - imports and exports
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/exports/{name}:
    get:
      operationId: export_table
      description: |-
        `name` is as in `places.csv`, or `trips-7.xlsx` for the trips of timetable 7.

        Staff: viewer or above.
      summary: Download a table
      parameters:
      - in: path
        name: name
        schema:
          type: string
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - imports and exports
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/absences/:
    get:
      operationId: list_absences
      description: |-
        When a numbered bus or a trainset cannot run. Plans leave it out for that time.

        Staff: viewer or above.
      summary: List `absences`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: vehicle_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: absences'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AbsencesRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_absences
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: absences'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AbsencesRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AbsencesRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/absences/{id}/:
    get:
      operationId: get_from_absences
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: absences'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AbsencesRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_absences
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: absences'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedAbsencesRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AbsencesRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_absences
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: absences'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/arrival_rates/:
    get:
      operationId: list_arrival_rates
      description: |-
        Shuttle demand that varies by chance. A plan is tried on many drawn mornings.

        Staff: viewer or above.
      summary: List `arrival_rates`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: place_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: school
        schema:
          type: string
          minLength: 1
      - in: query
        name: start
        schema:
          type: string
          minLength: 1
      - in: query
        name: end
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: arrival_rates'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ArrivalRatesRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_arrival_rates
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: arrival_rates'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ArrivalRatesRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ArrivalRatesRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/arrival_rates/{id}/:
    get:
      operationId: get_from_arrival_rates
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: arrival_rates'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ArrivalRatesRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_arrival_rates
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: arrival_rates'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedArrivalRatesRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ArrivalRatesRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_arrival_rates
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: arrival_rates'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/bus_ranges/:
    get:
      operationId: list_bus_ranges
      description: |-
        How far a bus of a type may run in one block, such as on one charge.

        Staff: viewer or above.
      summary: List `bus_ranges`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: bus_type
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: bus_ranges'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BusRangesRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_bus_ranges
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: bus_ranges'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BusRangesRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BusRangesRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/bus_ranges/{id}/:
    get:
      operationId: get_from_bus_ranges
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: bus_ranges'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BusRangesRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_bus_ranges
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: bus_ranges'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedBusRangesRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BusRangesRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_bus_ranges
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: bus_ranges'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/buses/:
    get:
      operationId: list_buses
      description: |-
        A row is one numbered bus, or a number of like buses at a depot.

        Staff: viewer or above.
      summary: List `buses`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: depot
        schema:
          type: string
          minLength: 1
      - in: query
        name: bus_type
        schema:
          type: string
          minLength: 1
      - in: query
        name: seats
        schema:
          type: string
          minLength: 1
      - in: query
        name: count
        schema:
          type: string
          minLength: 1
      - in: query
        name: bus_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: buses'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BusesRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_buses
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: buses'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BusesRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BusesRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/buses/{id}/:
    get:
      operationId: get_from_buses
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: buses'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BusesRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_buses
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: buses'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedBusesRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BusesRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_buses
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: buses'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/timetables/{parent_id}/calendars/:
    get:
      operationId: list_calendars
      description: |-
        Weekdays between two dates, with exceptions. With none, trips run on any date.

        Staff: viewer or above.
      summary: List `calendars`
      parameters:
      - in: path
        name: parent_id
        schema:
          type: integer
        required: true
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: service_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: start_date
        schema:
          type: string
          minLength: 1
      - in: query
        name: end_date
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: calendars'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CalendarsRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_calendars
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: path
        name: parent_id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: calendars'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CalendarsRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CalendarsRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/timetables/{parent_id}/calendars/{id}/:
    get:
      operationId: get_from_calendars
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: parent_id
        schema:
          type: integer
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: calendars'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CalendarsRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_calendars
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: parent_id
        schema:
          type: integer
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: calendars'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedCalendarsRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CalendarsRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_calendars
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: parent_id
        schema:
          type: integer
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: calendars'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/customers/:
    get:
      operationId: list_customers
      description: |-
        Who charters buses. A customer is added when a request first names it.

        Staff: viewer or above.
      summary: List `customers`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: customer
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: customers'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CustomersRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_customers
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: customers'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CustomersRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CustomersRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/customers/{id}/:
    get:
      operationId: get_from_customers
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: customers'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CustomersRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_customers
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: customers'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedCustomersRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CustomersRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_customers
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: customers'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/demand/:
    get:
      operationId: list_demand
      description: |-
        Students who newly reach a stop. An ordinary school run needs no times.

        Staff: viewer or above.
      summary: List `demand`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: place_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: time
        schema:
          type: string
          minLength: 1
      - in: query
        name: school
        schema:
          type: string
          minLength: 1
      - in: query
        name: students
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: demand'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DemandRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_demand
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: demand'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DemandRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DemandRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/demand/{id}/:
    get:
      operationId: get_from_demand
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: demand'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DemandRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_demand
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: demand'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedDemandRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DemandRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_demand
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: demand'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/depots/:
    get:
      operationId: list_depots
      description: |-
        Where vehicles are kept. A place becomes one when buses are put there.

        Staff: viewer or above.
      summary: List `depots`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: place_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: depots'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DepotsRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_depots
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: depots'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DepotsRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DepotsRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/depots/{id}/:
    get:
      operationId: get_from_depots
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: depots'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DepotsRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_depots
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: depots'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedDepotsRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DepotsRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_depots
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: depots'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/distances_run/:
    get:
      operationId: list_distances_run
      description: |-
        What each vehicle really ran. Its counters move with these rows, and with no plan.

        Staff: viewer or above.
      summary: List `distances_run`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: vehicle_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: date
        schema:
          type: string
          minLength: 1
      - in: query
        name: time
        schema:
          type: string
          minLength: 1
      - in: query
        name: from_place
        schema:
          type: string
          minLength: 1
      - in: query
        name: job_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: distances_run'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DistancesRunRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_distances_run
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: distances_run'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DistancesRunRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DistancesRunRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/distances_run/{id}/:
    get:
      operationId: get_from_distances_run
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: distances_run'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DistancesRunRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_distances_run
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: distances_run'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedDistancesRunRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DistancesRunRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_distances_run
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: distances_run'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/layovers/:
    get:
      operationId: list_layovers
      description: |-
        The least layover after a trip, by place or route. The longest that applies holds.

        Staff: viewer or above.
      summary: List `layovers`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: place_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: route_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: layovers'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LayoversRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_layovers
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: layovers'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LayoversRowRequest'
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LayoversRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/layovers/{id}/:
    get:
      operationId: get_from_layovers
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: layovers'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LayoversRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_layovers
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: layovers'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedLayoversRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LayoversRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_layovers
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: layovers'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/maintenance_records/:
    get:
      operationId: list_maintenance_records
      description: |-
        Each inspection or cleaning that was really done. It resets the vehicle's counters.

        Staff: viewer or above.
      summary: List `maintenance_records`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: vehicle_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: rule_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: date
        schema:
          type: string
          minLength: 1
      - in: query
        name: time
        schema:
          type: string
          minLength: 1
      - in: query
        name: place_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: maintenance_records'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MaintenanceRecordsRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_maintenance_records
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: maintenance_records'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MaintenanceRecordsRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MaintenanceRecordsRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/maintenance_records/{id}/:
    get:
      operationId: get_from_maintenance_records
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: maintenance_records'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MaintenanceRecordsRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_maintenance_records
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: maintenance_records'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedMaintenanceRecordsRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MaintenanceRecordsRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_maintenance_records
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: maintenance_records'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/maintenance_rules/:
    get:
      operationId: list_maintenance_rules
      description: |-
        How far and how long a vehicle may run after each inspection or cleaning.

        Staff: viewer or above.
      summary: List `maintenance_rules`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: rule_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: trainset_type
        schema:
          type: string
          minLength: 1
      - in: query
        name: max_days
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: maintenance_rules'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MaintenanceRulesRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_maintenance_rules
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: maintenance_rules'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MaintenanceRulesRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MaintenanceRulesRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/maintenance_rules/{id}/:
    get:
      operationId: get_from_maintenance_rules
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: maintenance_rules'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MaintenanceRulesRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_maintenance_rules
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: maintenance_rules'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedMaintenanceRulesRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MaintenanceRulesRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_maintenance_rules
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: maintenance_rules'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/maintenance_state/:
    get:
      operationId: list_maintenance_state
      description: |-
        Where each vehicle's counters start from. What is confirmed later counts on top.

        Staff: viewer or above.
      summary: List `maintenance_state`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: trainset_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: rule_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: last_done
        schema:
          type: string
          minLength: 1
      - in: query
        name: read_on
        schema:
          type: string
          minLength: 1
      - in: query
        name: read_at
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: maintenance_state'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MaintenanceStateRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_maintenance_state
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: maintenance_state'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MaintenanceStateRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MaintenanceStateRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/maintenance_state/{id}/:
    get:
      operationId: get_from_maintenance_state
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: maintenance_state'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MaintenanceStateRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_maintenance_state
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: maintenance_state'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedMaintenanceStateRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MaintenanceStateRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_maintenance_state
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: maintenance_state'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/timetables/{parent_id}/periods/:
    get:
      operationId: list_periods
      description: |-
        Trips at an even headway, one direction a row. Saving a period writes its trips.

        Staff: viewer or above.
      summary: List `periods`
      parameters:
      - in: path
        name: parent_id
        schema:
          type: integer
        required: true
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: route_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: from_place
        schema:
          type: string
          minLength: 1
      - in: query
        name: to_place
        schema:
          type: string
          minLength: 1
      - in: query
        name: start
        schema:
          type: string
          minLength: 1
      - in: query
        name: end
        schema:
          type: string
          minLength: 1
      - in: query
        name: service_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: periods'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PeriodsRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_periods
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: path
        name: parent_id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: periods'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PeriodsRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PeriodsRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/timetables/{parent_id}/periods/{id}/:
    get:
      operationId: get_from_periods
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: parent_id
        schema:
          type: integer
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: periods'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PeriodsRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_periods
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: parent_id
        schema:
          type: integer
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: periods'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedPeriodsRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PeriodsRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_periods
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: parent_id
        schema:
          type: integer
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: periods'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/places/:
    get:
      operationId: list_places
      description: |-
        Stops, terminals, depots and schools. Coordinates let travel times be estimated.

        Staff: viewer or above.
      summary: List `places`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: place_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: places'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PlacesRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_places
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: places'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PlacesRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PlacesRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/places/{id}/:
    get:
      operationId: get_from_places
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: places'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PlacesRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_places
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: places'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedPlacesRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PlacesRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_places
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: places'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/requests/:
    get:
      operationId: list_requests
      description: |-
        Charter requests: one row for each, or one for each of its legs.

        Staff: viewer or above.
      summary: List `requests`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: request_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: passengers
        schema:
          type: string
          minLength: 1
      - in: query
        name: from_place
        schema:
          type: string
          minLength: 1
      - in: query
        name: departure
        schema:
          type: string
          minLength: 1
      - in: query
        name: to_place
        schema:
          type: string
          minLength: 1
      - in: query
        name: arrival
        schema:
          type: string
          minLength: 1
      - in: query
        name: date
        schema:
          type: string
          minLength: 1
      - in: query
        name: customer
        schema:
          type: string
          minLength: 1
      - in: query
        name: leg
        schema:
          type: string
          minLength: 1
      - in: query
        name: keep_bus
        schema:
          type: string
          minLength: 1
      - in: query
        name: buses
        schema:
          type: string
          minLength: 1
      - in: query
        name: last_date
        schema:
          type: string
          minLength: 1
      - in: query
        name: status
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: requests'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RequestsRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_requests
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: requests'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RequestsRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RequestsRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/requests/{id}/:
    get:
      operationId: get_from_requests
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: requests'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RequestsRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_requests
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: requests'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedRequestsRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RequestsRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_requests
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: requests'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/route_stops/:
    get:
      operationId: list_route_stops
      description: |-
        The stops of each route in order. A route is one direction or one loop.

        Staff: viewer or above.
      summary: List `route_stops`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: route_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: sequence
        schema:
          type: string
          minLength: 1
      - in: query
        name: place_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: route_stops'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RouteStopsRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_route_stops
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: route_stops'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RouteStopsRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RouteStopsRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/route_stops/{id}/:
    get:
      operationId: get_from_route_stops
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: route_stops'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RouteStopsRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_route_stops
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: route_stops'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedRouteStopsRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RouteStopsRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_route_stops
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: route_stops'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/routes/:
    get:
      operationId: list_routes
      description: 'Staff: viewer or above.'
      summary: List `routes`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: route_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: routes'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RoutesRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_routes
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: routes'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RoutesRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RoutesRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/routes/{id}/:
    get:
      operationId: get_from_routes
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: routes'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RoutesRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_routes
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: routes'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedRoutesRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RoutesRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_routes
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: routes'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/routings/:
    get:
      operationId: list_routings
      description: |-
        The trains that one trainset runs in a day, or a standby duty.

        Staff: viewer or above.
      summary: List `routings`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: routing_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: date
        schema:
          type: string
          minLength: 1
      - in: query
        name: kind
        schema:
          type: string
          minLength: 1
      - in: query
        name: trainset_type
        schema:
          type: string
          minLength: 1
      - in: query
        name: from_place
        schema:
          type: string
          minLength: 1
      - in: query
        name: departure
        schema:
          type: string
          minLength: 1
      - in: query
        name: to_place
        schema:
          type: string
          minLength: 1
      - in: query
        name: arrival
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: routings'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RoutingsRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_routings
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: routings'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RoutingsRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RoutingsRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/routings/{id}/:
    get:
      operationId: get_from_routings
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: routings'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RoutingsRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_routings
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: routings'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedRoutingsRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RoutingsRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_routings
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: routings'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/running_totals/:
    get:
      operationId: list_running_totals
      description: |-
        Shuttle demand as it is counted: how many have reached a stop by each time.

        Staff: viewer or above.
      summary: List `running_totals`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: place_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: time
        schema:
          type: string
          minLength: 1
      - in: query
        name: school
        schema:
          type: string
          minLength: 1
      - in: query
        name: students
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: running_totals'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RunningTotalsRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_running_totals
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: running_totals'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RunningTotalsRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RunningTotalsRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/running_totals/{id}/:
    get:
      operationId: get_from_running_totals
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: running_totals'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RunningTotalsRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_running_totals
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: running_totals'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedRunningTotalsRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RunningTotalsRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_running_totals
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: running_totals'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/schools/:
    get:
      operationId: list_schools
      description: |-
        The places that shuttles take students to, and when a bus may arrive there.

        Staff: viewer or above.
      summary: List `schools`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: place_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: earliest
        schema:
          type: string
          minLength: 1
      - in: query
        name: latest
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: schools'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SchoolsRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_schools
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: schools'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SchoolsRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SchoolsRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/schools/{id}/:
    get:
      operationId: get_from_schools
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: schools'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SchoolsRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_schools
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: schools'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedSchoolsRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SchoolsRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_schools
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: schools'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/slot_exceptions/:
    get:
      operationId: list_slot_exceptions
      description: |-
        Another capacity for one date. It also opens a slot on a day when it is closed.

        Staff: viewer or above.
      summary: List `slot_exceptions`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: slot_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: date
        schema:
          type: string
          minLength: 1
      - in: query
        name: capacity
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: slot_exceptions'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SlotExceptionsRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_slot_exceptions
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: slot_exceptions'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SlotExceptionsRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SlotExceptionsRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/slot_exceptions/{id}/:
    get:
      operationId: get_from_slot_exceptions
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: slot_exceptions'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SlotExceptionsRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_slot_exceptions
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: slot_exceptions'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedSlotExceptionsRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SlotExceptionsRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_slot_exceptions
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: slot_exceptions'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/timetables/:
    get:
      operationId: list_timetables
      description: |-
        Each is a set of trips, with the dates on which they run.

        Staff: viewer or above.
      summary: List `timetables`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: timetables'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TimetablesRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_timetables
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: timetables'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TimetablesRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TimetablesRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/timetables/{id}/:
    get:
      operationId: get_from_timetables
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: timetables'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TimetablesRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_timetables
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: timetables'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedTimetablesRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TimetablesRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_timetables
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: timetables'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/trainsets/:
    get:
      operationId: list_trainsets
      description: |-
        One row for each trainset.

        Staff: viewer or above.
      summary: List `trainsets`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: trainset_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: trainset_type
        schema:
          type: string
          minLength: 1
      - in: query
        name: place_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: trainsets'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TrainsetsRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_trainsets
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: trainsets'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TrainsetsRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TrainsetsRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/trainsets/{id}/:
    get:
      operationId: get_from_trainsets
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: trainsets'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TrainsetsRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_trainsets
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: trainsets'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedTrainsetsRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TrainsetsRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_trainsets
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: trainsets'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/travel_times/:
    get:
      operationId: list_travel_times
      description: |-
        How long an empty vehicle takes, one direction a row. The rest are estimated.

        Staff: viewer or above.
      summary: List `travel_times`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: from_place
        schema:
          type: string
          minLength: 1
      - in: query
        name: to_place
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: travel_times'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TravelTimesRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_travel_times
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: travel_times'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TravelTimesRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TravelTimesRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/travel_times/{id}/:
    get:
      operationId: get_from_travel_times
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: travel_times'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TravelTimesRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_travel_times
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: travel_times'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedTravelTimesRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TravelTimesRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_travel_times
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: travel_times'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/timetables/{parent_id}/trips/:
    get:
      operationId: list_trips
      description: |-
        One row for each run from the first stop to the last.

        Staff: viewer or above.
      summary: List `trips`
      parameters:
      - in: path
        name: parent_id
        schema:
          type: integer
        required: true
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: trip_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: route_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: from_place
        schema:
          type: string
          minLength: 1
      - in: query
        name: departure
        schema:
          type: string
          minLength: 1
      - in: query
        name: to_place
        schema:
          type: string
          minLength: 1
      - in: query
        name: arrival
        schema:
          type: string
          minLength: 1
      - in: query
        name: mode
        schema:
          type: string
          minLength: 1
      - in: query
        name: block_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: continues_as
        schema:
          type: string
          minLength: 1
      - in: query
        name: service_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: trips'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TripsRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_trips
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: path
        name: parent_id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: trips'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TripsRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TripsRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/timetables/{parent_id}/trips/{id}/:
    get:
      operationId: get_from_trips
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: parent_id
        schema:
          type: integer
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: trips'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TripsRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_trips
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: parent_id
        schema:
          type: integer
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: trips'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedTripsRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TripsRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_trips
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: parent_id
        schema:
          type: integer
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: trips'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/vehicle_types/:
    get:
      operationId: list_vehicle_types
      description: |-
        A type is added when a bus or trainset first names it.

        Staff: viewer or above.
      summary: List `vehicle_types`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: vehicle_type
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: vehicle_types'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/VehicleTypesRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_vehicle_types
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: vehicle_types'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/VehicleTypesRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/VehicleTypesRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/vehicle_types/{id}/:
    get:
      operationId: get_from_vehicle_types
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: vehicle_types'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/VehicleTypesRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_vehicle_types
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: vehicle_types'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedVehicleTypesRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/VehicleTypesRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_vehicle_types
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: vehicle_types'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/weekly_routings/:
    get:
      operationId: list_weekly_routings
      description: |-
        Routings and standby duties that come round every week.

        Staff: viewer or above.
      summary: List `weekly_routings`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: routing_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: kind
        schema:
          type: string
          minLength: 1
      - in: query
        name: trainset_type
        schema:
          type: string
          minLength: 1
      - in: query
        name: from_place
        schema:
          type: string
          minLength: 1
      - in: query
        name: departure
        schema:
          type: string
          minLength: 1
      - in: query
        name: to_place
        schema:
          type: string
          minLength: 1
      - in: query
        name: arrival
        schema:
          type: string
          minLength: 1
      - in: query
        name: first_date
        schema:
          type: string
          minLength: 1
      - in: query
        name: last_date
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: weekly_routings'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WeeklyRoutingsRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_weekly_routings
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: weekly_routings'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WeeklyRoutingsRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WeeklyRoutingsRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/weekly_routings/{id}/:
    get:
      operationId: get_from_weekly_routings
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: weekly_routings'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WeeklyRoutingsRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_weekly_routings
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: weekly_routings'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedWeeklyRoutingsRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WeeklyRoutingsRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_weekly_routings
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: weekly_routings'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/weekly_slots/:
    get:
      operationId: list_weekly_slots
      description: |-
        Slots that come round every week.

        Staff: viewer or above.
      summary: List `weekly_slots`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: slot_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: place_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: start
        schema:
          type: string
          minLength: 1
      - in: query
        name: end
        schema:
          type: string
          minLength: 1
      - in: query
        name: capacity
        schema:
          type: string
          minLength: 1
      - in: query
        name: first_date
        schema:
          type: string
          minLength: 1
      - in: query
        name: last_date
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: weekly_slots'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WeeklySlotsRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_weekly_slots
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: weekly_slots'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WeeklySlotsRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WeeklySlotsRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/weekly_slots/{id}/:
    get:
      operationId: get_from_weekly_slots
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: weekly_slots'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WeeklySlotsRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_weekly_slots
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: weekly_slots'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedWeeklySlotsRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WeeklySlotsRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_weekly_slots
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: weekly_slots'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/workshop_slots/:
    get:
      operationId: list_workshop_slots
      description: |-
        An inspection fills a whole slot, and takes one unit of its capacity.

        Staff: viewer or above.
      summary: List `workshop_slots`
      parameters:
      - in: query
        name: cursor
        schema:
          type: string
          minLength: 1
        description: The `next_cursor` of the page before.
      - in: query
        name: limit
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: slot_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: place_id
        schema:
          type: string
          minLength: 1
      - in: query
        name: date
        schema:
          type: string
          minLength: 1
      - in: query
        name: start
        schema:
          type: string
          minLength: 1
      - in: query
        name: end
        schema:
          type: string
          minLength: 1
      - in: query
        name: capacity
        schema:
          type: string
          minLength: 1
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
        description: Words to find in any column.
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: workshop_slots'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WorkshopSlotsRowPage'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    post:
      operationId: add_to_workshop_slots
      description: 'Staff: planner or above.'
      summary: Add a row
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]{1,255}$
      tags:
      - 'data: workshop_slots'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WorkshopSlotsRowRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          headers:
            Location:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WorkshopSlotsRow'
          description: Created
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
  /api/v1/data/workshop_slots/{id}/:
    get:
      operationId: get_from_workshop_slots
      description: 'Staff: viewer or above.'
      summary: Read a row
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-None-Match
        schema:
          type: string
      tags:
      - 'data: workshop_slots'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WorkshopSlotsRow'
          description: OK
        '304':
          description: Not Modified
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '429':
          $ref: '#/components/responses/Problem429'
    patch:
      operationId: change_in_workshop_slots
      description: 'Staff: planner or above.'
      summary: Change the columns given
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: workshop_slots'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedWorkshopSlotsRowRequest'
      security:
      - key: []
      responses:
        '200':
          headers:
            ETag:
              schema:
                type: string
              required: true
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WorkshopSlotsRow'
          description: OK
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '429':
          $ref: '#/components/responses/Problem429'
    delete:
      operationId: delete_from_workshop_slots
      description: 'Staff: planner or above.'
      summary: Delete a row that nothing uses
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag that you last read.
      tags:
      - 'data: workshop_slots'
      security:
      - key: []
      responses:
        '204':
          headers:
            Baecha-Warnings:
              schema:
                type: string
              description: A JSON list of sentences, when the change was made but
                needs someone's attention.
          description: No Content
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '429':
          $ref: '#/components/responses/Problem429'
components:
  schemas:
    AbsencesRow:
      type: object
      properties:
        id:
          type: integer
        vehicle_id:
          type: string
          description: Vehicle. A bus number or a trainset.
        starts:
          type: string
          format: date-time
          description: Start.
        ends:
          type: string
          format: date-time
          nullable: true
          description: Until. Blank means until further notice.
        reason:
          type: string
          nullable: true
          description: Reason.
      required:
      - ends
      - id
      - reason
      - starts
      - vehicle_id
    AbsencesRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/AbsencesRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    AbsencesRowRequest:
      type: object
      properties:
        vehicle_id:
          type: string
          description: Vehicle. A bus number or a trainset.
        starts:
          type: string
          format: date-time
          description: Start.
        ends:
          type: string
          format: date-time
          nullable: true
          description: Until. Blank means until further notice.
        reason:
          type: string
          nullable: true
          description: Reason.
      required:
      - starts
      - vehicle_id
    AcceptanceRequest:
      type: object
      properties:
        accept_uncovered:
          type: boolean
          default: false
        accept_changes:
          type: boolean
          default: false
        fingerprint:
          type: string
          minLength: 1
          description: From the GET, to be refused if anything has changed since.
    Activity:
      type: object
      properties:
        kind:
          enum:
          - job
          - standby
          - inspection
          - empty
          type: string
          x-spec-enum-id: d50d9bd716704d9c
        job_id:
          type: string
        start:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Time from the start of the plan's first day.
        end:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Time from the start of the plan's first day.
        from_place:
          type: string
        to_place:
          type: string
        group:
          type: string
          description: Its route, customer or school.
      required:
      - end
      - from_place
      - group
      - job_id
      - kind
      - start
      - to_place
    Approval:
      type: object
      properties:
        replaces:
          type: array
          items:
            type: integer
          readOnly: true
        replacements:
          type: array
          items:
            $ref: '#/components/schemas/Replacement'
          description: Each of `replaces`, day by day.
        objections:
          type: array
          items:
            type: string
          description: Any of these forbids it.
        uncovered:
          type: integer
        changed_inputs:
          type: array
          items:
            $ref: '#/components/schemas/TableChanges'
        source_gone:
          type: string
        fingerprint:
          type: string
      required:
      - changed_inputs
      - fingerprint
      - objections
      - replacements
      - replaces
      - source_gone
      - uncovered
    ApprovedPlan:
      type: object
      properties:
        id:
          type: integer
        kind:
          type: string
        scope:
          type: string
          description: The route, timetable or fleet, where a kind has one.
        days:
          type: array
          items:
            type: string
            format: date
          description: On which it is in force.
        approved_at:
          type: string
          format: date-time
        time_zone:
          type: string
          description: Of the times of day in `tables`.
        figures:
          type: object
          additionalProperties:
            type: number
            format: double
        tables:
          type: object
          additionalProperties:
            type: array
            items:
              type: object
              additionalProperties: {}
        files:
          type: array
          items:
            type: string
        unavailable_files:
          type: object
          additionalProperties:
            type: string
          description: The files that cannot be made of this plan, each with the reason.
      required:
      - approved_at
      - days
      - figures
      - files
      - id
      - kind
      - scope
      - tables
      - time_zone
      - unavailable_files
    ArrivalRatesRow:
      type: object
      properties:
        id:
          type: integer
        place_id:
          type: string
          description: Stop.
        school:
          type: string
          description: School.
        start:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Start.
        end:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Until.
        students_per_hour:
          type: number
          description: Students an hour.
        every_minutes:
          type: number
          nullable: true
          description: A train every (minutes). They come together, this often. Blank
            means 5.
      required:
      - end
      - every_minutes
      - id
      - place_id
      - school
      - start
      - students_per_hour
    ArrivalRatesRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/ArrivalRatesRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    ArrivalRatesRowRequest:
      type: object
      properties:
        place_id:
          type: string
          description: Stop.
        school:
          type: string
          description: School.
        start:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Start.
        end:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Until.
        students_per_hour:
          type: number
          minimum: 0
          maximum: 100000
          description: Students an hour.
        every_minutes:
          type: number
          minimum: 1
          maximum: 1440
          nullable: true
          description: A train every (minutes). They come together, this often. Blank
            means 5.
      required:
      - end
      - place_id
      - school
      - start
      - students_per_hour
    BookedLeg:
      type: object
      properties:
        from_place:
          type: string
        departure:
          type: string
          format: date-time
          nullable: true
        to_place:
          type: string
        arrival:
          type: string
          format: date-time
          nullable: true
        service_date:
          type: string
          format: date
          nullable: true
          description: The day whose plan it belongs to.
      required:
      - arrival
      - departure
      - from_place
      - service_date
      - to_place
    BreakdownRequest:
      type: object
      properties:
        spare_hiring:
          type: boolean
          default: false
          description: Move other jobs where that saves hiring.
        bus_id:
          type: string
          minLength: 1
        starts:
          type: string
          format: date-time
        ends:
          type: string
          format: date-time
        reason:
          type: string
          default: ''
      required:
      - bus_id
      - starts
    BrokenRule:
      type: object
      properties:
        rule:
          type: string
        message:
          type: string
        job_ids:
          type: array
          items:
            type: string
        vehicle:
          type: string
      required:
      - job_ids
      - message
      - rule
      - vehicle
    BusRangesRow:
      type: object
      properties:
        id:
          type: integer
        bus_type:
          type: string
          description: Bus type.
        max_km:
          type: number
          description: Range (km).
      required:
      - bus_type
      - id
      - max_km
    BusRangesRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/BusRangesRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    BusRangesRowRequest:
      type: object
      properties:
        bus_type:
          type: string
          description: Bus type.
        max_km:
          type: number
          minimum: 1
          maximum: 100000
          description: Range (km).
      required:
      - bus_type
      - max_km
    BusesRow:
      type: object
      properties:
        id:
          type: integer
        depot:
          type: string
          description: Depot.
        bus_type:
          type: string
          description: Bus type.
        seats:
          type: integer
          description: Seats.
        count:
          type: integer
          nullable: true
          description: Number of buses. For a row without a bus number. Blank means
            no limit.
        bus_id:
          type: string
          nullable: true
          description: Bus number. Makes the row one named bus.
        rental_cost:
          type: number
          nullable: true
          description: Hire cost a day. Only for buses hired from outside.
      required:
      - bus_id
      - bus_type
      - count
      - depot
      - id
      - rental_cost
      - seats
    BusesRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/BusesRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    BusesRowRequest:
      type: object
      properties:
        depot:
          type: string
          description: Depot.
        bus_type:
          type: string
          description: Bus type.
        seats:
          type: integer
          minimum: 1
          maximum: 5000
          description: Seats.
        count:
          type: integer
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Number of buses. For a row without a bus number. Blank means
            no limit.
        bus_id:
          type: string
          nullable: true
          description: Bus number. Makes the row one named bus.
        rental_cost:
          type: number
          minimum: 0
          maximum: 1000000000
          nullable: true
          description: Hire cost a day. Only for buses hired from outside.
      required:
      - bus_type
      - depot
      - seats
    CalendarsRow:
      type: object
      properties:
        id:
          type: integer
        service_id:
          type: string
          description: Calendar.
        weekdays:
          type: array
          items:
            type: string
            enum:
            - mon
            - tue
            - wed
            - thu
            - fri
            - sat
            - sun
          nullable: true
          description: Weekdays.
        start_date:
          type: string
          format: date
          nullable: true
          description: First date.
        end_date:
          type: string
          format: date
          nullable: true
          description: Last date.
        added:
          type: array
          items:
            type: string
            format: date
          nullable: true
          description: Also on. Further dates, such as 2027-03-06;2027-03-13.
        removed:
          type: array
          items:
            type: string
            format: date
          nullable: true
          description: Not on. Holidays, such as 2027-05-05.
      required:
      - added
      - end_date
      - id
      - removed
      - service_id
      - start_date
      - weekdays
    CalendarsRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/CalendarsRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    CalendarsRowRequest:
      type: object
      properties:
        service_id:
          type: string
          description: Calendar.
        weekdays:
          type: array
          items:
            type: string
            enum:
            - mon
            - tue
            - wed
            - thu
            - fri
            - sat
            - sun
          nullable: true
          description: Weekdays.
        start_date:
          type: string
          format: date
          nullable: true
          description: First date.
        end_date:
          type: string
          format: date
          nullable: true
          description: Last date.
        added:
          type: array
          items:
            type: string
            format: date
          nullable: true
          description: Also on. Further dates, such as 2027-03-06;2027-03-13.
        removed:
          type: array
          items:
            type: string
            format: date
          nullable: true
          description: Not on. Holidays, such as 2027-05-05.
      required:
      - service_id
    Caller:
      type: object
      properties:
        company:
          type: string
        time_zone:
          type: string
        name:
          type: string
          description: The partner's name, or the person's address.
        role:
          type: string
          nullable: true
          description: Null for a partner.
        scopes:
          type: array
          items:
            type: string
        granted_kinds:
          type: array
          items:
            type: string
        expires_at:
          type: string
          format: date-time
      required:
      - company
      - expires_at
      - granted_kinds
      - name
      - role
      - scopes
      - time_zone
    CancellationRequest:
      type: object
      properties:
        reason:
          type: string
          default: ''
        replan:
          type: boolean
          default: false
          description: 'Staff only: start a run for each day that has a plan.'
    CardPolicy:
      type: object
      properties:
        keep_days:
          type: integer
          nullable: true
          description: Days to keep a batch. Counted from its import. Older ones are
            deleted for good. Blank keeps them all.
        walk_metres:
          type: integer
          nullable: true
          description: Walking distance (metres). How far from an inferred alighting
            the card's next boarding may be.
        day_starts:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          nullable: true
          description: A service day starts at. Runs that leave earlier belong to
            the day before.
        modes:
          type: array
          items:
            type: string
          nullable: true
          description: Known mode codes. Such as 115;120. Blank knows the codes that
            are usual on some route that day.
      required:
      - day_starts
      - keep_days
      - modes
      - walk_metres
    CellChange:
      type: object
      properties:
        name:
          type: string
        before:
          type: string
        after:
          type: string
      required:
      - after
      - before
      - name
    Changes:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Event'
        cursor:
          type: string
          description: Keep it for your next look.
        has_more:
          type: boolean
      required:
      - cursor
      - has_more
      - results
    Charter:
      type: object
      properties:
        id:
          type: integer
        code:
          type: string
          description: What the company calls it.
        reference:
          type: string
        customer:
          type: string
          nullable: true
        partner:
          type: integer
          nullable: true
        status:
          enum:
          - received
          - accepted
          - scheduled
          - declined
          - cancelled
          type: string
          x-spec-enum-id: 3a426aa6c7cc3022
        reason:
          type: string
          description: Why it was declined or cancelled.
        passengers:
          type: integer
        legs:
          type: array
          items:
            $ref: '#/components/schemas/BookedLeg'
          readOnly: true
        bus_type:
          type: array
          items:
            type: string
          nullable: true
          description: Bus type. The types that will do. Blank means any with enough
            seats.
        keep_bus:
          type: boolean
        buses:
          type: integer
          nullable: true
        weekdays:
          type: array
          items:
            type: string
            enum:
            - mon
            - tue
            - wed
            - thu
            - fri
            - sat
            - sun
          nullable: true
          description: Repeats on.
        last_date:
          type: string
          format: date
          nullable: true
        except_dates:
          type: array
          items:
            type: string
            format: date
          nullable: true
          description: Except on. Dates such as 2027-03-01; 2027-05-05.
        notes:
          type: string
        schedule:
          type: array
          items:
            $ref: '#/components/schemas/ScheduledLeg'
          readOnly: true
          description: Each bus on each leg, from the plans in force.
        created_at:
          type: string
          format: date-time
        changed_at:
          type: string
          format: date-time
      required:
      - bus_type
      - buses
      - changed_at
      - code
      - created_at
      - customer
      - except_dates
      - id
      - keep_bus
      - last_date
      - legs
      - notes
      - partner
      - passengers
      - reason
      - reference
      - schedule
      - status
      - weekdays
    CharterDayRequest:
      type: object
      properties:
        spare_hiring:
          type: boolean
          default: false
          description: Move other jobs where that saves hiring.
        day:
          type: string
          format: date
      required:
      - day
    CharterPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Charter'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    ClosingNoteRequest:
      type: object
      properties:
        note:
          type: string
          default: ''
          maxLength: 4000
        done_on:
          type: string
          format: date
          description: By default its slot's day if it may have run since, else today.
    Comment:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        author:
          type: string
          readOnly: true
          nullable: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        body:
          type: string
          maxLength: 4000
      required:
      - author
      - body
      - created_at
      - id
    CommentPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Comment'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    CommentRequest:
      type: object
      properties:
        body:
          type: string
          minLength: 1
          maxLength: 4000
      required:
      - body
    Comparison:
      type: object
      properties:
        before:
          type: integer
        after:
          type: integer
        figures:
          type: array
          items:
            $ref: '#/components/schemas/FigureChange'
        settings:
          type: array
          items:
            $ref: '#/components/schemas/CellChange'
        inputs:
          type: array
          items:
            $ref: '#/components/schemas/TableChanges'
        jobs:
          type: array
          items:
            $ref: '#/components/schemas/JobChange'
      required:
      - after
      - before
      - figures
      - inputs
      - jobs
      - settings
    CustomersRow:
      type: object
      properties:
        id:
          type: integer
        customer:
          type: string
          description: Customer.
        contact:
          type: string
          nullable: true
          description: Contact.
        phone:
          type: string
          nullable: true
          description: Telephone.
        email:
          type: string
          nullable: true
          description: Email.
      required:
      - contact
      - customer
      - email
      - id
      - phone
    CustomersRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/CustomersRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    CustomersRowRequest:
      type: object
      properties:
        customer:
          type: string
          description: Customer.
        contact:
          type: string
          nullable: true
          description: Contact.
        phone:
          type: string
          nullable: true
          description: Telephone.
        email:
          type: string
          nullable: true
          description: Email.
      required:
      - customer
    DecliningRequest:
      type: object
      properties:
        reason:
          type: string
          default: ''
          description: For the customer.
    DefaultsRequest:
      type: object
      properties:
        settings:
          type: object
          additionalProperties: true
          description: Those left out go back to the planner's own defaults.
      required:
      - settings
    DefectRequest:
      type: object
      properties:
        vehicle_id:
          type: string
          minLength: 1
        description:
          type: string
          minLength: 1
          maxLength: 4000
        may_run:
          type: boolean
        deadline:
          type: string
          format: date
        rule_id:
          type: string
          minLength: 1
          description: The kind of work.
      required:
      - deadline
      - description
      - may_run
      - vehicle_id
    DemandRow:
      type: object
      properties:
        id:
          type: integer
        place_id:
          type: string
          description: Stop.
        time:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          nullable: true
          description: Time. When they reach the stop. Leave it blank if they are
            there whenever the bus comes.
        school:
          type: string
          description: School.
        students:
          type: integer
          description: Students.
      required:
      - id
      - place_id
      - school
      - students
      - time
    DemandRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/DemandRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    DemandRowRequest:
      type: object
      properties:
        place_id:
          type: string
          description: Stop.
        time:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          nullable: true
          description: Time. When they reach the stop. Leave it blank if they are
            there whenever the bus comes.
        school:
          type: string
          description: School.
        students:
          type: integer
          minimum: 0
          maximum: 10000
          description: Students.
      required:
      - place_id
      - school
      - students
    DepotsRow:
      type: object
      properties:
        id:
          type: integer
        place_id:
          type: string
          description: Place.
        address:
          type: string
          nullable: true
          description: Address.
        phone:
          type: string
          nullable: true
          description: Telephone.
      required:
      - address
      - id
      - phone
      - place_id
    DepotsRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/DepotsRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    DepotsRowRequest:
      type: object
      properties:
        place_id:
          type: string
          description: Place.
        address:
          type: string
          nullable: true
          description: Address.
        phone:
          type: string
          nullable: true
          description: Telephone.
      required:
      - place_id
    DistancesRunRow:
      type: object
      properties:
        id:
          type: integer
        vehicle_id:
          type: string
          description: Vehicle. A bus number or a trainset.
        date:
          type: string
          format: date
          description: Date.
        km:
          type: number
          description: Distance (km).
        time:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          nullable: true
          description: Set off. Blank counts as the end of that day.
        from_place:
          type: string
          nullable: true
          description: From.
        job_id:
          type: string
          nullable: true
          description: Routing or block.
        note:
          type: string
          nullable: true
          description: Note.
      required:
      - date
      - from_place
      - id
      - job_id
      - km
      - note
      - time
      - vehicle_id
    DistancesRunRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/DistancesRunRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    DistancesRunRowRequest:
      type: object
      properties:
        vehicle_id:
          type: string
          description: Vehicle. A bus number or a trainset.
        date:
          type: string
          format: date
          description: Date.
        km:
          type: number
          minimum: 0
          maximum: 100000000
          description: Distance (km).
        time:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          nullable: true
          description: Set off. Blank counts as the end of that day.
        from_place:
          type: string
          nullable: true
          description: From.
        job_id:
          type: string
          nullable: true
          description: Routing or block.
        note:
          type: string
          nullable: true
          description: Note.
      required:
      - date
      - km
      - vehicle_id
    Due:
      type: object
      properties:
        vehicle_id:
          type: string
        rule_id:
          type: string
        state:
          enum:
          - overdue
          - unknown
          - soon
          - later
          type: string
          x-spec-enum-id: ab4c0de52cedad67
        km_since:
          type: number
          format: double
          nullable: true
        last_done:
          type: string
          format: date
          nullable: true
        km_left:
          type: number
          format: double
          nullable: true
        days_left:
          type: integer
          nullable: true
        expected:
          type: string
          format: date
          nullable: true
      required:
      - days_left
      - expected
      - km_left
      - km_since
      - last_done
      - rule_id
      - state
      - vehicle_id
    DuePage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Due'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    Duty:
      type: object
      properties:
        vehicle:
          type: string
        fleet_id:
          type: string
          description: The numbered bus or trainset, if one is named.
        km:
          type: number
          format: double
          nullable: true
        activities:
          type: array
          items:
            $ref: '#/components/schemas/Activity'
      required:
      - activities
      - fleet_id
      - km
      - vehicle
    DutyPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Duty'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    Event:
      type: object
      properties:
        id:
          type: string
          description: A webhook's `webhook-id` too.
        type:
          enum:
          - plan.approved
          - plan.superseded
          - request.status_changed
          - request.changed
          - run.finished
          type: string
          x-spec-enum-id: 671f25ef84a214c2
        timestamp:
          type: string
          format: date-time
        data:
          type: object
          additionalProperties: {}
          description: 'A plan: `id`, `kind`, `scope`, and the `days` on which it
            is now in force. A request: `id`, `code`, `reference`, `status`, `previous_status`,
            `reason`. A run: `id`, `kind`, `status`, `version`.'
      required:
      - data
      - id
      - timestamp
      - type
    Fault:
      type: object
      properties:
        field:
          type: string
          description: A field, as in `legs.0.departure`, or a file's column. Blank
            for the whole.
        detail:
          type: string
        table:
          type: string
        row:
          type: integer
          description: As a spreadsheet numbers it.
        value:
          type: string
        option:
          type: string
          description: The reading option that would settle it.
      required:
      - detail
      - field
    Figure:
      type: object
      properties:
        name:
          type: string
        title:
          type: string
        unit:
          type: string
        better:
          type: string
      required:
      - better
      - name
      - title
      - unit
    FigureChange:
      type: object
      properties:
        name:
          type: string
        before:
          type: number
          format: double
          nullable: true
        after:
          type: number
          format: double
        judgement:
          type: string
          description: '`better`, `worse` or blank.'
      required:
      - after
      - before
      - judgement
      - name
    Import:
      type: object
      properties:
        id:
          type: integer
        status:
          enum:
          - waiting
          - running
          - done
          - failed
          - cancelled
          type: string
          x-spec-enum-id: cd2f36cd136ae5b1
        author:
          type: string
          nullable: true
        cancel_requested:
          type: boolean
        created_at:
          type: string
          format: date-time
        started_at:
          type: string
          format: date-time
          nullable: true
        finished_at:
          type: string
          format: date-time
          nullable: true
        faults:
          type: array
          items:
            $ref: '#/components/schemas/Fault'
          readOnly: true
        file_name:
          type: string
        is_stored:
          type: boolean
          description: Until it is, nothing has changed.
        tables:
          type: array
          items:
            $ref: '#/components/schemas/ImportCounts'
          readOnly: true
        mappings:
          type: array
          items:
            $ref: '#/components/schemas/SheetMapping'
          readOnly: true
        warnings:
          type: array
          items:
            type: string
          readOnly: true
      required:
      - author
      - cancel_requested
      - created_at
      - faults
      - file_name
      - finished_at
      - id
      - is_stored
      - mappings
      - started_at
      - status
      - tables
      - warnings
    ImportCounts:
      type: object
      properties:
        table:
          type: string
        added:
          type: integer
        changed:
          type: integer
        unchanged:
          type: integer
        removed:
          type: integer
        kept:
          type: integer
          description: Stored rows that the file lacks, and that stay.
        refused:
          type: integer
      required:
      - added
      - changed
      - kept
      - refused
      - removed
      - table
      - unchanged
    ImportFileRequest:
      type: object
      properties:
        replace:
          type: array
          items:
            type: string
            minLength: 1
          description: Tables whose rows are deleted if the file lacks them.
        timetable:
          type: string
          minLength: 1
          description: The name of the timetable that trips go into. By default, the
            file's.
          maxLength: 100
        file:
          type: string
          format: binary
          description: CSV, a workbook, a zip of tables, or a GTFS feed.
        table:
          type: string
          minLength: 1
          description: Where the file does not say, as in `places` or `trips-7`.
        preview:
          type: boolean
          default: false
          description: Store nothing until confirmed.
        encoding:
          enum:
          - utf-8
          - utf-16
          - cp949
          - shift_jis
          - windows-1252
          - windows-1250
          - windows-1257
          - windows-1251
          - windows-1253
          - windows-1254
          - gb18030
          - big5
          type: string
          x-spec-enum-id: 02a6cf2d828cf4f2
          description: For text files that are not Unicode.
        date_order:
          enum:
          - dmy
          - mdy
          - ymd
          type: string
          x-spec-enum-id: e0190e9ad4f2d0de
          description: For dates such as 03/04/2027.
        decimal_mark:
          enum:
          - point
          - comma
          type: string
          x-spec-enum-id: cc35b426fc136a48
          description: For numbers such as 1,234.
        coordinates:
          enum:
          - degrees
          - degrees_minutes
          - degrees_minutes_seconds
          type: string
          x-spec-enum-id: e7a7d04fb154595d
          description: For latitudes and longitudes that are not decimal degrees.
        repeated_rows:
          enum:
          - refuse
          - skip_identical
          - keep_first
          type: string
          x-spec-enum-id: 0045a0ab6540d941
          description: For rows that share an id.
      required:
      - file
    ImportPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Import'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    ImportRevisionRequest:
      type: object
      properties:
        replace:
          type: array
          items:
            type: string
            minLength: 1
          description: Tables whose rows are deleted if the file lacks them.
        timetable:
          type: string
          minLength: 1
          description: The name of the timetable that trips go into. By default, the
            file's.
          maxLength: 100
        mappings:
          type: array
          items:
            $ref: '#/components/schemas/SheetMappingRequest'
        encoding:
          enum:
          - utf-8
          - utf-16
          - cp949
          - shift_jis
          - windows-1252
          - windows-1250
          - windows-1257
          - windows-1251
          - windows-1253
          - windows-1254
          - gb18030
          - big5
          type: string
          x-spec-enum-id: 02a6cf2d828cf4f2
          description: For text files that are not Unicode.
        date_order:
          enum:
          - dmy
          - mdy
          - ymd
          type: string
          x-spec-enum-id: e0190e9ad4f2d0de
          description: For dates such as 03/04/2027.
        decimal_mark:
          enum:
          - point
          - comma
          type: string
          x-spec-enum-id: cc35b426fc136a48
          description: For numbers such as 1,234.
        coordinates:
          enum:
          - degrees
          - degrees_minutes
          - degrees_minutes_seconds
          type: string
          x-spec-enum-id: e7a7d04fb154595d
          description: For latitudes and longitudes that are not decimal degrees.
        repeated_rows:
          enum:
          - refuse
          - skip_identical
          - keep_first
          type: string
          x-spec-enum-id: 0045a0ab6540d941
          description: For rows that share an id.
    JobChange:
      type: object
      properties:
        job_id:
          type: string
        change:
          enum:
          - moved
          - retimed
          - added
          - dropped
          type: string
          x-spec-enum-id: 6e8626578e7c93b5
        vehicle_before:
          type: string
        vehicle_after:
          type: string
        start_before:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          nullable: true
          description: Time from the start of the plan's first day.
        start_after:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          nullable: true
          description: Time from the start of the plan's first day.
        bus_before:
          type: string
          description: Its number, or its depot and type if they changed.
        bus_after:
          type: string
      required:
      - bus_after
      - bus_before
      - change
      - job_id
      - start_after
      - start_before
      - vehicle_after
      - vehicle_before
    Kind:
      type: object
      properties:
        kind:
          type: string
        title:
          type: string
        description:
          type: string
        work:
          type: array
          items:
            $ref: '#/components/schemas/WorkField'
          description: What a run from stored data is told.
        settings:
          type: array
          items:
            $ref: '#/components/schemas/Setting'
        default_time_limit:
          type: number
          format: double
        figures:
          type: array
          items:
            $ref: '#/components/schemas/Figure'
        result_tables:
          type: array
          items:
            type: string
        scenarios:
          type: array
          items:
            type: string
        can_move_jobs:
          type: boolean
        can_steer:
          type: boolean
      required:
      - can_move_jobs
      - can_steer
      - default_time_limit
      - description
      - figures
      - kind
      - result_tables
      - scenarios
      - settings
      - title
      - work
    KindPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Kind'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    LayoversRow:
      type: object
      properties:
        id:
          type: integer
        place_id:
          type: string
          nullable: true
          description: Place. Where the trip ends. Blank means anywhere.
        route_id:
          type: string
          nullable: true
          description: Route. Blank means every route.
        minutes:
          type: number
          nullable: true
          description: Minutes.
        percent:
          type: number
          nullable: true
          description: Share of running time (%).
      required:
      - id
      - minutes
      - percent
      - place_id
      - route_id
    LayoversRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/LayoversRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    LayoversRowRequest:
      type: object
      properties:
        place_id:
          type: string
          nullable: true
          description: Place. Where the trip ends. Blank means anywhere.
        route_id:
          type: string
          nullable: true
          description: Route. Blank means every route.
        minutes:
          type: number
          minimum: 0
          maximum: 1440
          nullable: true
          description: Minutes.
        percent:
          type: number
          minimum: 0
          maximum: 1000
          nullable: true
          description: Share of running time (%).
    LegRequest:
      type: object
      properties:
        from_place:
          type: string
          minLength: 1
          description: A `place_id` from `/places/`.
        departure:
          type: string
          format: date-time
        to_place:
          type: string
          minLength: 1
        arrival:
          type: string
          format: date-time
      required:
      - arrival
      - departure
      - from_place
      - to_place
    ListedApprovedPlan:
      type: object
      properties:
        id:
          type: integer
        kind:
          type: string
        scope:
          type: string
          description: The route, timetable or fleet, where a kind has one.
        days:
          type: array
          items:
            type: string
            format: date
          description: On which it is in force.
        approved_at:
          type: string
          format: date-time
      required:
      - approved_at
      - days
      - id
      - kind
      - scope
    ListedApprovedPlanPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/ListedApprovedPlan'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    ListedVersion:
      type: object
      properties:
        id:
          type: integer
        plan:
          $ref: '#/components/schemas/Plan'
        number:
          type: integer
        state:
          enum:
          - what_if
          - draft
          - submitted
          - approved
          - rejected
          - superseded
          type: string
          x-spec-enum-id: 606d4f284ce23dc7
        quality:
          enum:
          - optimal
          - feasible
          - broken
          type: string
          x-spec-enum-id: 421254ebbe531d8c
        stop_reason:
          type: string
          description: Blank for a version edited by hand.
        seconds:
          type: number
          format: double
        figures:
          type: object
          additionalProperties:
            type: number
            format: double
        bound:
          type: object
          additionalProperties:
            type: number
            format: double
        note:
          type: string
        run:
          type: integer
          nullable: true
        parent_version:
          type: integer
          nullable: true
        author:
          type: string
          nullable: true
        created_at:
          type: string
          format: date-time
        submitted_by:
          type: string
          nullable: true
        decided_by:
          type: string
          nullable: true
        decided_at:
          type: string
          format: date-time
          nullable: true
        rejection:
          type: string
        stale:
          type: boolean
          description: It is in force, and its inputs have changed.
      required:
      - author
      - bound
      - created_at
      - decided_at
      - decided_by
      - figures
      - id
      - note
      - number
      - parent_version
      - plan
      - quality
      - rejection
      - run
      - seconds
      - stale
      - state
      - stop_reason
      - submitted_by
    ListedVersionPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/ListedVersion'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    Maintenance:
      type: object
      properties:
        id:
          type: integer
        vehicle_id:
          type: string
        description:
          type: string
        may_run:
          type: boolean
        deadline:
          type: string
          format: date
        rule_id:
          type: string
          nullable: true
        state:
          enum:
          - reported
          - accepted
          - scheduled
          - closed
          - declined
          type: string
          x-spec-enum-id: 3b625e280b67a357
        is_late:
          type: boolean
        is_off_the_road:
          type: boolean
          description: At this moment.
        reported_by:
          type: string
        reported_at:
          type: string
          format: date-time
        slot_id:
          type: string
        slot_date:
          type: string
          format: date
          nullable: true
        off_the_road_from:
          type: string
          format: date-time
          nullable: true
        off_the_road_until:
          type: string
          format: date-time
          nullable: true
        closed_at:
          type: string
          format: date-time
          nullable: true
        closing_note:
          type: string
        record:
          type: integer
          nullable: true
      required:
      - closed_at
      - closing_note
      - deadline
      - description
      - id
      - is_late
      - is_off_the_road
      - may_run
      - off_the_road_from
      - off_the_road_until
      - record
      - reported_at
      - reported_by
      - rule_id
      - slot_date
      - slot_id
      - state
      - vehicle_id
    MaintenancePage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Maintenance'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    MaintenanceRecordsRow:
      type: object
      properties:
        id:
          type: integer
        vehicle_id:
          type: string
          description: Vehicle. A bus number or a trainset.
        rule_id:
          type: string
          description: Rule.
        date:
          type: string
          format: date
          description: Date.
        time:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          nullable: true
          description: Time. Blank counts as before that day's running.
        place_id:
          type: string
          nullable: true
          description: Workshop.
        note:
          type: string
          nullable: true
          description: Note.
      required:
      - date
      - id
      - note
      - place_id
      - rule_id
      - time
      - vehicle_id
    MaintenanceRecordsRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/MaintenanceRecordsRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    MaintenanceRecordsRowRequest:
      type: object
      properties:
        vehicle_id:
          type: string
          description: Vehicle. A bus number or a trainset.
        rule_id:
          type: string
          description: Rule.
        date:
          type: string
          format: date
          description: Date.
        time:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          nullable: true
          description: Time. Blank counts as before that day's running.
        place_id:
          type: string
          nullable: true
          description: Workshop.
        note:
          type: string
          nullable: true
          description: Note.
      required:
      - date
      - rule_id
      - vehicle_id
    MaintenanceRulesRow:
      type: object
      properties:
        id:
          type: integer
        rule_id:
          type: string
          description: Rule.
        trainset_type:
          type: string
          description: Vehicle type.
        max_km:
          type: number
          nullable: true
          description: Limit (km).
        max_days:
          type: integer
          nullable: true
          description: Limit (days). With no limit of either kind, the work is done
            only on request.
        cost:
          type: number
          description: Cost.
        includes:
          type: array
          items:
            type: string
          nullable: true
          description: Includes. Every smaller rule whose counters this one also resets.
        description:
          type: string
          nullable: true
          description: Description.
      required:
      - cost
      - description
      - id
      - includes
      - max_days
      - max_km
      - rule_id
      - trainset_type
    MaintenanceRulesRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/MaintenanceRulesRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    MaintenanceRulesRowRequest:
      type: object
      properties:
        rule_id:
          type: string
          description: Rule.
        trainset_type:
          type: string
          description: Vehicle type.
        max_km:
          type: number
          minimum: 1
          maximum: 100000000
          nullable: true
          description: Limit (km).
        max_days:
          type: integer
          minimum: 0
          maximum: 36500
          nullable: true
          description: Limit (days). With no limit of either kind, the work is done
            only on request.
        cost:
          type: number
          minimum: 0
          maximum: 1000000000
          description: Cost.
        includes:
          type: array
          items:
            type: string
          nullable: true
          description: Includes. Every smaller rule whose counters this one also resets.
        description:
          type: string
          nullable: true
          description: Description.
      required:
      - cost
      - rule_id
      - trainset_type
    MaintenanceStateRow:
      type: object
      properties:
        id:
          type: integer
        trainset_id:
          type: string
          description: Vehicle.
        rule_id:
          type: string
          description: Rule.
        km_since:
          type: number
          nullable: true
          description: Km since. May be blank where the rule has no limit in km.
        last_done:
          type: string
          format: date
          nullable: true
          description: Last done. May be blank where the rule has no limit in days.
        read_on:
          type: string
          format: date
          nullable: true
          description: Read on. Km confirmed after it count on top. Change it for
            a new reading only.
        read_at:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          nullable: true
          description: Read at. Blank counts as before that day's running, and 24:00
            as after it.
      required:
      - id
      - km_since
      - last_done
      - read_at
      - read_on
      - rule_id
      - trainset_id
    MaintenanceStateRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/MaintenanceStateRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    MaintenanceStateRowRequest:
      type: object
      properties:
        trainset_id:
          type: string
          description: Vehicle.
        rule_id:
          type: string
          description: Rule.
        km_since:
          type: number
          minimum: 0
          maximum: 100000000
          nullable: true
          description: Km since. May be blank where the rule has no limit in km.
        last_done:
          type: string
          format: date
          nullable: true
          description: Last done. May be blank where the rule has no limit in days.
        read_on:
          type: string
          format: date
          nullable: true
          description: Read on. Km confirmed after it count on top. Change it for
            a new reading only.
        read_at:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          nullable: true
          description: Read at. Blank counts as before that day's running, and 24:00
            as after it.
      required:
      - rule_id
      - trainset_id
    MoveRequest:
      type: object
      properties:
        job_id:
          type: string
          minLength: 1
        vehicle:
          type: string
          nullable: true
          description: Blank for a further vehicle, null to leave the job uncovered.
      required:
      - job_id
      - vehicle
    MovesRequest:
      type: object
      properties:
        moves:
          type: array
          items:
            $ref: '#/components/schemas/MoveRequest'
          maxItems: 500
        note:
          type: string
          default: ''
          maxLength: 200
        pinned_jobs:
          type: array
          items:
            type: string
            minLength: 1
          description: By default the version's own.
        pinned_vehicles:
          type: array
          items:
            type: string
            minLength: 1
          description: By default the version's own.
      required:
      - moves
    NewCharterRequest:
      type: object
      properties:
        reference:
          type: string
          description: Your own name for it.
        passengers:
          type: integer
          minimum: 1
          maximum: 5000
          description: Passengers.
        legs:
          type: array
          items:
            $ref: '#/components/schemas/LegRequest'
          maxItems: 100
          minItems: 1
        bus_type:
          type: array
          items:
            type: string
          nullable: true
          description: Bus type. The types that will do. Blank means any with enough
            seats.
        keep_bus:
          type: boolean
          nullable: true
          description: 'The bus stays with the group. As on a tour: through long stops,
            and overnight. Otherwise a long stop frees it.'
        buses:
          type: integer
          minimum: 1
          maximum: 200
          nullable: true
          description: Number of buses. Shares the group evenly among so many. Blank
            means as few as will seat it.
        weekdays:
          type: array
          items:
            type: string
            enum:
            - mon
            - tue
            - wed
            - thu
            - fri
            - sat
            - sun
          nullable: true
          description: Repeats on.
        last_date:
          type: string
          format: date
          nullable: true
          description: Repeats until.
        except_dates:
          type: array
          items:
            type: string
            format: date
          nullable: true
          description: Except on. Dates such as 2027-03-01; 2027-05-05.
        notes:
          type: string
          maxLength: 2000
        customer:
          type: string
          description: Staff only.
        partner:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: 'Staff only: the partner that may follow it.'
      required:
      - legs
      - passengers
    NewDemandRequest:
      type: object
      properties:
        demand:
          type: array
          items:
            $ref: '#/components/schemas/SchoolDemandEntryRequest'
          description: Students who newly reach a stop. An ordinary school run needs
            no times.
          maxItems: 10000
        running_totals:
          type: array
          items:
            $ref: '#/components/schemas/SchoolRunningTotalsEntryRequest'
          description: 'Shuttle demand as it is counted: how many have reached a stop
            by each time.'
          maxItems: 10000
        arrival_rates:
          type: array
          items:
            $ref: '#/components/schemas/SchoolArrivalRatesEntryRequest'
          description: Shuttle demand that varies by chance. A plan is tried on many
            drawn mornings.
          maxItems: 10000
    NewRunRequest:
      type: object
      properties:
        time_limit:
          type: number
          format: double
          maximum: 3600
          minimum: 1
        note:
          type: string
          maxLength: 200
        what_if:
          type: boolean
        settings:
          type: object
          additionalProperties: true
          description: '`/kinds/` lists them.'
        kind:
          enum:
          - blocks
          - charter
          - headways
          - rolling-stock
          - shuttle
          type: string
          x-spec-enum-id: 5ba4e0123bf9f717
        work:
          type: object
          additionalProperties: true
          description: Which stored data. `/kinds/` lists the fields.
        upload:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: 'In place of `work`: an id from `/uploads/`.'
      required:
      - kind
    OpenSlot:
      type: object
      properties:
        slot_id:
          type: string
          description: Slot.
        place_id:
          type: string
          description: Workshop.
        date:
          type: string
          format: date
          description: Date.
        start:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Start. After midnight, write 25:30 for 01:30 of the next morning.
        end:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Until.
        rules:
          type: array
          items:
            type: string
          description: Work offered. The ids of maintenance rules, with semicolons
            between them.
        capacity:
          type: integer
          description: Capacity. How many vehicles it takes at once.
      required:
      - capacity
      - date
      - end
      - place_id
      - rules
      - slot_id
      - start
    OpenSlotPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/OpenSlot'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    Option:
      type: object
      properties:
        spares_hiring:
          type: boolean
        placings:
          type: array
          items:
            $ref: '#/components/schemas/Placing'
        uncovered:
          type: array
          items:
            $ref: '#/components/schemas/Uncovered'
        moved:
          type: array
          items:
            $ref: '#/components/schemas/JobChange'
        more_rental:
          type: number
          format: double
        more_running:
          type: number
          format: double
      required:
      - more_rental
      - more_running
      - moved
      - placings
      - spares_hiring
      - uncovered
    PatchedAbsencesRowRequest:
      type: object
      properties:
        vehicle_id:
          type: string
          description: Vehicle. A bus number or a trainset.
        starts:
          type: string
          format: date-time
          description: Start.
        ends:
          type: string
          format: date-time
          nullable: true
          description: Until. Blank means until further notice.
        reason:
          type: string
          nullable: true
          description: Reason.
    PatchedArrivalRatesRowRequest:
      type: object
      properties:
        place_id:
          type: string
          description: Stop.
        school:
          type: string
          description: School.
        start:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Start.
        end:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Until.
        students_per_hour:
          type: number
          minimum: 0
          maximum: 100000
          description: Students an hour.
        every_minutes:
          type: number
          minimum: 1
          maximum: 1440
          nullable: true
          description: A train every (minutes). They come together, this often. Blank
            means 5.
    PatchedBusRangesRowRequest:
      type: object
      properties:
        bus_type:
          type: string
          description: Bus type.
        max_km:
          type: number
          minimum: 1
          maximum: 100000
          description: Range (km).
    PatchedBusesRowRequest:
      type: object
      properties:
        depot:
          type: string
          description: Depot.
        bus_type:
          type: string
          description: Bus type.
        seats:
          type: integer
          minimum: 1
          maximum: 5000
          description: Seats.
        count:
          type: integer
          minimum: 0
          maximum: 1000000
          nullable: true
          description: Number of buses. For a row without a bus number. Blank means
            no limit.
        bus_id:
          type: string
          nullable: true
          description: Bus number. Makes the row one named bus.
        rental_cost:
          type: number
          minimum: 0
          maximum: 1000000000
          nullable: true
          description: Hire cost a day. Only for buses hired from outside.
    PatchedCalendarsRowRequest:
      type: object
      properties:
        service_id:
          type: string
          description: Calendar.
        weekdays:
          type: array
          items:
            type: string
            enum:
            - mon
            - tue
            - wed
            - thu
            - fri
            - sat
            - sun
          nullable: true
          description: Weekdays.
        start_date:
          type: string
          format: date
          nullable: true
          description: First date.
        end_date:
          type: string
          format: date
          nullable: true
          description: Last date.
        added:
          type: array
          items:
            type: string
            format: date
          nullable: true
          description: Also on. Further dates, such as 2027-03-06;2027-03-13.
        removed:
          type: array
          items:
            type: string
            format: date
          nullable: true
          description: Not on. Holidays, such as 2027-05-05.
    PatchedCardPolicyRequest:
      type: object
      properties:
        keep_days:
          type: integer
          minimum: 1
          maximum: 36500
          nullable: true
          description: Days to keep a batch. Counted from its import. Older ones are
            deleted for good. Blank keeps them all.
        walk_metres:
          type: integer
          minimum: 0
          maximum: 5000
          nullable: true
          description: Walking distance (metres). How far from an inferred alighting
            the card's next boarding may be.
        day_starts:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          nullable: true
          description: A service day starts at. Runs that leave earlier belong to
            the day before.
        modes:
          type: array
          items:
            type: string
          nullable: true
          description: Known mode codes. Such as 115;120. Blank knows the codes that
            are usual on some route that day.
    PatchedCharterTermsRequest:
      type: object
      properties:
        reference:
          type: string
          description: Your own name for it.
        passengers:
          type: integer
          minimum: 1
          maximum: 5000
          description: Passengers.
        legs:
          type: array
          items:
            $ref: '#/components/schemas/LegRequest'
          maxItems: 100
          minItems: 1
        bus_type:
          type: array
          items:
            type: string
          nullable: true
          description: Bus type. The types that will do. Blank means any with enough
            seats.
        keep_bus:
          type: boolean
          nullable: true
          description: 'The bus stays with the group. As on a tour: through long stops,
            and overnight. Otherwise a long stop frees it.'
        buses:
          type: integer
          minimum: 1
          maximum: 200
          nullable: true
          description: Number of buses. Shares the group evenly among so many. Blank
            means as few as will seat it.
        weekdays:
          type: array
          items:
            type: string
            enum:
            - mon
            - tue
            - wed
            - thu
            - fri
            - sat
            - sun
          nullable: true
          description: Repeats on.
        last_date:
          type: string
          format: date
          nullable: true
          description: Repeats until.
        except_dates:
          type: array
          items:
            type: string
            format: date
          nullable: true
          description: Except on. Dates such as 2027-03-01; 2027-05-05.
        notes:
          type: string
          maxLength: 2000
        customer:
          type: string
          description: Staff only.
    PatchedCustomersRowRequest:
      type: object
      properties:
        customer:
          type: string
          description: Customer.
        contact:
          type: string
          nullable: true
          description: Contact.
        phone:
          type: string
          nullable: true
          description: Telephone.
        email:
          type: string
          nullable: true
          description: Email.
    PatchedDemandRowRequest:
      type: object
      properties:
        place_id:
          type: string
          description: Stop.
        time:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          nullable: true
          description: Time. When they reach the stop. Leave it blank if they are
            there whenever the bus comes.
        school:
          type: string
          description: School.
        students:
          type: integer
          minimum: 0
          maximum: 10000
          description: Students.
    PatchedDepotsRowRequest:
      type: object
      properties:
        place_id:
          type: string
          description: Place.
        address:
          type: string
          nullable: true
          description: Address.
        phone:
          type: string
          nullable: true
          description: Telephone.
    PatchedDistancesRunRowRequest:
      type: object
      properties:
        vehicle_id:
          type: string
          description: Vehicle. A bus number or a trainset.
        date:
          type: string
          format: date
          description: Date.
        km:
          type: number
          minimum: 0
          maximum: 100000000
          description: Distance (km).
        time:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          nullable: true
          description: Set off. Blank counts as the end of that day.
        from_place:
          type: string
          nullable: true
          description: From.
        job_id:
          type: string
          nullable: true
          description: Routing or block.
        note:
          type: string
          nullable: true
          description: Note.
    PatchedLayoversRowRequest:
      type: object
      properties:
        place_id:
          type: string
          nullable: true
          description: Place. Where the trip ends. Blank means anywhere.
        route_id:
          type: string
          nullable: true
          description: Route. Blank means every route.
        minutes:
          type: number
          minimum: 0
          maximum: 1440
          nullable: true
          description: Minutes.
        percent:
          type: number
          minimum: 0
          maximum: 1000
          nullable: true
          description: Share of running time (%).
    PatchedMaintenanceRecordsRowRequest:
      type: object
      properties:
        vehicle_id:
          type: string
          description: Vehicle. A bus number or a trainset.
        rule_id:
          type: string
          description: Rule.
        date:
          type: string
          format: date
          description: Date.
        time:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          nullable: true
          description: Time. Blank counts as before that day's running.
        place_id:
          type: string
          nullable: true
          description: Workshop.
        note:
          type: string
          nullable: true
          description: Note.
    PatchedMaintenanceRulesRowRequest:
      type: object
      properties:
        rule_id:
          type: string
          description: Rule.
        trainset_type:
          type: string
          description: Vehicle type.
        max_km:
          type: number
          minimum: 1
          maximum: 100000000
          nullable: true
          description: Limit (km).
        max_days:
          type: integer
          minimum: 0
          maximum: 36500
          nullable: true
          description: Limit (days). With no limit of either kind, the work is done
            only on request.
        cost:
          type: number
          minimum: 0
          maximum: 1000000000
          description: Cost.
        includes:
          type: array
          items:
            type: string
          nullable: true
          description: Includes. Every smaller rule whose counters this one also resets.
        description:
          type: string
          nullable: true
          description: Description.
    PatchedMaintenanceStateRowRequest:
      type: object
      properties:
        trainset_id:
          type: string
          description: Vehicle.
        rule_id:
          type: string
          description: Rule.
        km_since:
          type: number
          minimum: 0
          maximum: 100000000
          nullable: true
          description: Km since. May be blank where the rule has no limit in km.
        last_done:
          type: string
          format: date
          nullable: true
          description: Last done. May be blank where the rule has no limit in days.
        read_on:
          type: string
          format: date
          nullable: true
          description: Read on. Km confirmed after it count on top. Change it for
            a new reading only.
        read_at:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          nullable: true
          description: Read at. Blank counts as before that day's running, and 24:00
            as after it.
    PatchedPeriodsRowRequest:
      type: object
      properties:
        route_id:
          type: string
          description: Route.
        from_place:
          type: string
          description: From.
        to_place:
          type: string
          description: To.
        start:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: First departure.
        end:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Until. No trip leaves at this time itself, so the next period
            can start with it.
        headway_minutes:
          type: number
          minimum: 0.5
          maximum: 1440
          description: Headway (minutes).
        running_minutes:
          type: number
          minimum: 0.5
          maximum: 2880
          description: Running time (minutes).
        bus_type:
          type: array
          items:
            type: string
          nullable: true
          description: Bus types. The types that may run it. Blank allows those of
            its route, or else any.
        km:
          type: number
          minimum: 0
          maximum: 100000
          nullable: true
          description: Distance (km).
        service_id:
          type: string
          nullable: true
          description: Calendar. Blank runs on every date of the timetable.
    PatchedPlacesRowRequest:
      type: object
      properties:
        place_id:
          type: string
          description: Place id.
        name:
          type: string
          nullable: true
          description: Name.
        lat:
          type: number
          minimum: -90
          maximum: 90
          nullable: true
          description: Latitude.
        lon:
          type: number
          minimum: -180
          maximum: 180
          nullable: true
          description: Longitude.
    PatchedRequestsRowRequest:
      type: object
      properties:
        request_id:
          type: string
          description: Request.
        passengers:
          type: integer
          minimum: 1
          maximum: 5000
          description: Passengers.
        from_place:
          type: string
          description: From.
        departure:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Departure.
        to_place:
          type: string
          description: To.
        arrival:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Arrival.
        date:
          type: string
          format: date
          nullable: true
          description: Date. Of this leg. For a request that repeats, the first date
            on which it may run.
        customer:
          type: string
          nullable: true
          description: Customer.
        bus_type:
          type: array
          items:
            type: string
          nullable: true
          description: Bus type. The types that will do. Blank means any with enough
            seats.
        leg:
          type: integer
          minimum: 1
          maximum: 10000
          nullable: true
          description: Leg. Numbers the rows of a request that has several.
        keep_bus:
          type: boolean
          nullable: true
          description: 'The bus stays with the group. As on a tour: through long stops,
            and overnight. Otherwise a long stop frees it.'
        buses:
          type: integer
          minimum: 1
          maximum: 200
          nullable: true
          description: Number of buses. Shares the group evenly among so many. Blank
            means as few as will seat it.
        weekdays:
          type: array
          items:
            type: string
            enum:
            - mon
            - tue
            - wed
            - thu
            - fri
            - sat
            - sun
          nullable: true
          description: Repeats on.
        last_date:
          type: string
          format: date
          nullable: true
          description: Repeats until.
        except_dates:
          type: array
          items:
            type: string
            format: date
          nullable: true
          description: Except on. Dates such as 2027-03-01; 2027-05-05.
        notes:
          type: string
          nullable: true
          description: Notes for the driver.
        status:
          type: string
          nullable: true
          description: 'Status. Declined and cancelled requests are not planned. One
            of: received, accepted, scheduled, declined, cancelled.'
    PatchedRouteStopsRowRequest:
      type: object
      properties:
        route_id:
          type: string
          description: Route.
        sequence:
          type: integer
          minimum: 0
          maximum: 1000000
          description: Order.
        place_id:
          type: string
          description: Stop.
    PatchedRoutesRowRequest:
      type: object
      properties:
        route_id:
          type: string
          description: Route.
        name:
          type: string
          nullable: true
          description: Name.
        bus_type:
          type: array
          items:
            type: string
          nullable: true
          description: Bus types. The types that may run it. Blank allows any.
    PatchedRoutingsRowRequest:
      type: object
      properties:
        routing_id:
          type: string
          description: Routing.
        date:
          type: string
          format: date
          description: Date.
        kind:
          type: string
          description: 'Kind. One of: service, standby.'
        trainset_type:
          type: string
          description: Trainset type.
        from_place:
          type: string
          description: From.
        departure:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Departure.
        to_place:
          type: string
          description: To.
        arrival:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Arrival.
        km:
          type: number
          minimum: 0
          maximum: 100000
          description: Distance (km).
        trains:
          type: array
          items:
            type: string
          nullable: true
          description: Trains.
    PatchedRunningTotalsRowRequest:
      type: object
      properties:
        place_id:
          type: string
          description: Stop.
        time:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Time. When they were counted.
        school:
          type: string
          description: School.
        students:
          type: integer
          minimum: 0
          maximum: 10000
          description: Students so far.
    PatchedSchoolsRowRequest:
      type: object
      properties:
        place_id:
          type: string
          description: Place.
        earliest:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Earliest arrival.
        latest:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Latest arrival.
    PatchedSlotExceptionsRowRequest:
      type: object
      properties:
        slot_id:
          type: string
          description: Slot.
        date:
          type: string
          format: date
          description: Date.
        capacity:
          type: integer
          minimum: 0
          maximum: 100000
          description: Capacity. 0 closes the slot that day.
        reason:
          type: string
          nullable: true
          description: Reason.
    PatchedTimetablesRowRequest:
      type: object
      properties:
        name:
          type: string
          description: Name.
        notes:
          type: string
          nullable: true
          description: Notes.
    PatchedTrainsetsRowRequest:
      type: object
      properties:
        trainset_id:
          type: string
          description: Trainset.
        trainset_type:
          type: string
          description: Trainset type.
        place_id:
          type: string
          description: Stands at. Where it is when a plan starts.
    PatchedTravelTimesRowRequest:
      type: object
      properties:
        from_place:
          type: string
          description: From.
        to_place:
          type: string
          description: To.
        minutes:
          type: number
          minimum: 0
          maximum: 14400
          description: Minutes.
        km:
          type: number
          minimum: 0
          maximum: 100000
          nullable: true
          description: Distance (km).
    PatchedTripsRowRequest:
      type: object
      properties:
        trip_id:
          type: string
          description: Trip.
        route_id:
          type: string
          description: Route.
        from_place:
          type: string
          description: From.
        departure:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Departure.
        to_place:
          type: string
          description: To.
        arrival:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Arrival.
        bus_type:
          type: array
          items:
            type: string
          nullable: true
          description: Bus types. The types that may run it. Blank allows those of
            its route, or else any.
        km:
          type: number
          minimum: 0
          maximum: 100000
          nullable: true
          description: Distance (km).
        mode:
          type: string
          nullable: true
          description: Mode. Trips of different modes never share a vehicle. From
            GTFS, the route_type.
        block_id:
          type: string
          nullable: true
          description: Today's block. The block that runs it now, to compare a plan
            with.
        continues_as:
          type: string
          nullable: true
          description: Continues as. The trip that the same bus must run next, because
            passengers stay aboard.
        service_id:
          type: string
          nullable: true
          description: Calendar. Blank runs on every date of the timetable.
    PatchedVehicleTypesRowRequest:
      type: object
      properties:
        vehicle_type:
          type: string
          description: Type.
        description:
          type: string
          nullable: true
          description: Description.
    PatchedWeeklyRoutingsRowRequest:
      type: object
      properties:
        routing_id:
          type: string
          description: Routing.
        kind:
          type: string
          description: 'Kind. One of: service, standby.'
        trainset_type:
          type: string
          description: Trainset type.
        from_place:
          type: string
          description: From.
        departure:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Departure.
        to_place:
          type: string
          description: To.
        arrival:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Arrival.
        km:
          type: number
          minimum: 0
          maximum: 100000
          description: Distance (km).
        trains:
          type: array
          items:
            type: string
          nullable: true
          description: Trains.
        weekdays:
          type: array
          items:
            type: string
            enum:
            - mon
            - tue
            - wed
            - thu
            - fri
            - sat
            - sun
          nullable: true
          description: Weekdays. Blank means every day.
        first_date:
          type: string
          format: date
          nullable: true
          description: First date.
        last_date:
          type: string
          format: date
          nullable: true
          description: Last date.
        except_dates:
          type: array
          items:
            type: string
            format: date
          nullable: true
          description: Not on.
    PatchedWeeklySlotsRowRequest:
      type: object
      properties:
        slot_id:
          type: string
          description: Slot.
        place_id:
          type: string
          description: Workshop.
        start:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Start. After midnight, write 25:30 for 01:30 of the next morning.
        end:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Until.
        rules:
          type: array
          items:
            type: string
          description: Work offered. The ids of maintenance rules, with semicolons
            between them.
        capacity:
          type: integer
          minimum: 0
          maximum: 100000
          description: Capacity. How many vehicles it takes at once.
        weekdays:
          type: array
          items:
            type: string
            enum:
            - mon
            - tue
            - wed
            - thu
            - fri
            - sat
            - sun
          nullable: true
          description: Weekdays. Blank means every day.
        first_date:
          type: string
          format: date
          nullable: true
          description: First date.
        last_date:
          type: string
          format: date
          nullable: true
          description: Last date.
    PatchedWorkshopSlotsRowRequest:
      type: object
      properties:
        slot_id:
          type: string
          description: Slot.
        place_id:
          type: string
          description: Workshop.
        date:
          type: string
          format: date
          description: Date.
        start:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Start. After midnight, write 25:30 for 01:30 of the next morning.
        end:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Until.
        rules:
          type: array
          items:
            type: string
          description: Work offered. The ids of maintenance rules, with semicolons
            between them.
        capacity:
          type: integer
          minimum: 0
          maximum: 100000
          description: Capacity. How many vehicles it takes at once.
    PeriodsRow:
      type: object
      properties:
        id:
          type: integer
        route_id:
          type: string
          description: Route.
        from_place:
          type: string
          description: From.
        to_place:
          type: string
          description: To.
        start:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: First departure.
        end:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Until. No trip leaves at this time itself, so the next period
            can start with it.
        headway_minutes:
          type: number
          description: Headway (minutes).
        running_minutes:
          type: number
          description: Running time (minutes).
        bus_type:
          type: array
          items:
            type: string
          nullable: true
          description: Bus types. The types that may run it. Blank allows those of
            its route, or else any.
        km:
          type: number
          nullable: true
          description: Distance (km).
        service_id:
          type: string
          nullable: true
          description: Calendar. Blank runs on every date of the timetable.
      required:
      - bus_type
      - end
      - from_place
      - headway_minutes
      - id
      - km
      - route_id
      - running_minutes
      - service_id
      - start
      - to_place
    PeriodsRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/PeriodsRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    PeriodsRowRequest:
      type: object
      properties:
        route_id:
          type: string
          description: Route.
        from_place:
          type: string
          description: From.
        to_place:
          type: string
          description: To.
        start:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: First departure.
        end:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Until. No trip leaves at this time itself, so the next period
            can start with it.
        headway_minutes:
          type: number
          minimum: 0.5
          maximum: 1440
          description: Headway (minutes).
        running_minutes:
          type: number
          minimum: 0.5
          maximum: 2880
          description: Running time (minutes).
        bus_type:
          type: array
          items:
            type: string
          nullable: true
          description: Bus types. The types that may run it. Blank allows those of
            its route, or else any.
        km:
          type: number
          minimum: 0
          maximum: 100000
          nullable: true
          description: Distance (km).
        service_id:
          type: string
          nullable: true
          description: Calendar. Blank runs on every date of the timetable.
      required:
      - end
      - from_place
      - headway_minutes
      - route_id
      - running_minutes
      - start
      - to_place
    PinsRequest:
      type: object
      properties:
        moves:
          type: array
          items:
            $ref: '#/components/schemas/MoveRequest'
          maxItems: 500
        note:
          type: string
          default: ''
          maxLength: 200
        pinned_jobs:
          type: array
          items:
            type: string
            minLength: 1
          description: By default the version's own.
        pinned_vehicles:
          type: array
          items:
            type: string
            minLength: 1
          description: By default the version's own.
        todays_data:
          type: boolean
          default: true
          description: Or else the version's own.
      required:
      - moves
    Place:
      type: object
      properties:
        place_id:
          type: string
        name:
          type: string
        lat:
          type: number
          format: double
          nullable: true
        lon:
          type: number
          format: double
          nullable: true
      required:
      - lat
      - lon
      - name
      - place_id
    PlacePage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Place'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    PlacesRow:
      type: object
      properties:
        id:
          type: integer
        place_id:
          type: string
          description: Place id.
        name:
          type: string
          nullable: true
          description: Name.
        lat:
          type: number
          minimum: -90
          maximum: 90
          nullable: true
          description: Latitude.
        lon:
          type: number
          minimum: -180
          maximum: 180
          nullable: true
          description: Longitude.
      required:
      - id
      - lat
      - lon
      - name
      - place_id
    PlacesRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/PlacesRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    PlacesRowRequest:
      type: object
      properties:
        place_id:
          type: string
          description: Place id.
        name:
          type: string
          nullable: true
          description: Name.
        lat:
          type: number
          minimum: -90
          maximum: 90
          nullable: true
          description: Latitude.
        lon:
          type: number
          minimum: -180
          maximum: 180
          nullable: true
          description: Longitude.
      required:
      - place_id
    Placing:
      type: object
      properties:
        block_id:
          type: string
        bus_id:
          type: string
          nullable: true
        bus_type:
          type: string
        rental_cost:
          type: number
          format: double
          nullable: true
        passengers:
          type: integer
        is_further:
          type: boolean
          description: It needs a duty of its own.
      required:
      - block_id
      - bus_id
      - bus_type
      - is_further
      - passengers
      - rental_cost
    Plan:
      type: object
      properties:
        id:
          type: integer
        kind:
          type: string
        scope:
          type: string
          description: The route, timetable or fleet, where a kind has one.
        days:
          type: array
          items:
            type: string
            format: date
      required:
      - days
      - id
      - kind
      - scope
    PlanFileRequest:
      type: object
      properties:
        kind:
          enum:
          - blocks
          - charter
          - headways
          - rolling-stock
          - shuttle
          type: string
          x-spec-enum-id: 5ba4e0123bf9f717
        file:
          type: string
          format: binary
          description: What `baecha solve` takes, as one file.
        date:
          type: string
          format: date
          description: Unless the file names its own days.
        encoding:
          enum:
          - utf-8
          - utf-16
          - cp949
          - shift_jis
          - windows-1252
          - windows-1250
          - windows-1257
          - windows-1251
          - windows-1253
          - windows-1254
          - gb18030
          - big5
          type: string
          x-spec-enum-id: 02a6cf2d828cf4f2
          description: For text files that are not Unicode.
        date_order:
          enum:
          - dmy
          - mdy
          - ymd
          type: string
          x-spec-enum-id: e0190e9ad4f2d0de
          description: For dates such as 03/04/2027.
        decimal_mark:
          enum:
          - point
          - comma
          type: string
          x-spec-enum-id: cc35b426fc136a48
          description: For numbers such as 1,234.
        coordinates:
          enum:
          - degrees
          - degrees_minutes
          - degrees_minutes_seconds
          type: string
          x-spec-enum-id: e7a7d04fb154595d
          description: For latitudes and longitudes that are not decimal degrees.
        repeated_rows:
          enum:
          - refuse
          - skip_identical
          - keep_first
          type: string
          x-spec-enum-id: 0045a0ab6540d941
          description: For rows that share an id.
      required:
      - file
      - kind
    PlanPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Plan'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    PlannedDay:
      type: object
      properties:
        id:
          type: integer
        kind:
          type: string
        scope:
          type: string
        day:
          type: string
          format: date
        version:
          type: integer
      required:
      - day
      - id
      - kind
      - scope
      - version
    PlannedDayPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/PlannedDay'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    Problem:
      type: object
      description: RFC 9457. Programs go by `status` and `code`; `detail` is for people.
      properties:
        type:
          type: string
        title:
          type: string
        status:
          type: integer
        code:
          type: string
        detail:
          type: string
        errors:
          type: array
          items:
            $ref: '#/components/schemas/Fault'
      required:
      - code
      - detail
      - errors
      - status
      - title
      - type
    Progress:
      type: object
      properties:
        stage:
          type: string
          nullable: true
        figures:
          type: object
          additionalProperties:
            type: number
            format: double
          description: Of the best plan so far.
    Quote:
      type: object
      properties:
        day:
          type: string
          format: date
        version:
          type: integer
          nullable: true
          description: Null where a trial plan stood in.
        options:
          type: array
          items:
            $ref: '#/components/schemas/Option'
      required:
      - day
      - options
      - version
    ReasonRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 4000
      required:
      - reason
    Replacement:
      type: object
      properties:
        version:
          type: integer
        days_lost:
          type: array
          items:
            type: string
            format: date
        days_kept:
          type: array
          items:
            type: string
            format: date
      required:
      - days_kept
      - days_lost
      - version
    ReplanRequest:
      type: object
      properties:
        time_limit:
          type: number
          format: double
          maximum: 3600
          minimum: 1
        note:
          type: string
          maxLength: 200
        what_if:
          type: boolean
        settings:
          type: object
          additionalProperties: true
          description: '`/kinds/` lists them.'
        todays_data:
          type: boolean
          default: true
          description: Or else the version's own.
        change_little:
          type: boolean
          default: false
        keep_pins:
          type: boolean
          default: false
          description: Those of the version.
        fixed_until:
          type: string
          format: date-time
          description: Work that starts earlier stays as it is.
        fixed_until_time:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          nullable: true
          description: Hold work fixed until. As `fixed_until`, for a plan that repeats
            daily.
    RequestsRow:
      type: object
      properties:
        id:
          type: integer
        request_id:
          type: string
          description: Request.
        passengers:
          type: integer
          description: Passengers.
        from_place:
          type: string
          description: From.
        departure:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Departure.
        to_place:
          type: string
          description: To.
        arrival:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Arrival.
        date:
          type: string
          format: date
          nullable: true
          description: Date. Of this leg. For a request that repeats, the first date
            on which it may run.
        customer:
          type: string
          nullable: true
          description: Customer.
        bus_type:
          type: array
          items:
            type: string
          nullable: true
          description: Bus type. The types that will do. Blank means any with enough
            seats.
        leg:
          type: integer
          nullable: true
          description: Leg. Numbers the rows of a request that has several.
        keep_bus:
          type: boolean
          nullable: true
          description: 'The bus stays with the group. As on a tour: through long stops,
            and overnight. Otherwise a long stop frees it.'
        buses:
          type: integer
          nullable: true
          description: Number of buses. Shares the group evenly among so many. Blank
            means as few as will seat it.
        weekdays:
          type: array
          items:
            type: string
            enum:
            - mon
            - tue
            - wed
            - thu
            - fri
            - sat
            - sun
          nullable: true
          description: Repeats on.
        last_date:
          type: string
          format: date
          nullable: true
          description: Repeats until.
        except_dates:
          type: array
          items:
            type: string
            format: date
          nullable: true
          description: Except on. Dates such as 2027-03-01; 2027-05-05.
        notes:
          type: string
          nullable: true
          description: Notes for the driver.
        status:
          type: string
          nullable: true
          description: 'Status. Declined and cancelled requests are not planned. One
            of: received, accepted, scheduled, declined, cancelled.'
      required:
      - arrival
      - bus_type
      - buses
      - customer
      - date
      - departure
      - except_dates
      - from_place
      - id
      - keep_bus
      - last_date
      - leg
      - notes
      - passengers
      - request_id
      - status
      - to_place
      - weekdays
    RequestsRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/RequestsRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    RequestsRowRequest:
      type: object
      properties:
        request_id:
          type: string
          description: Request.
        passengers:
          type: integer
          minimum: 1
          maximum: 5000
          description: Passengers.
        from_place:
          type: string
          description: From.
        departure:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Departure.
        to_place:
          type: string
          description: To.
        arrival:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Arrival.
        date:
          type: string
          format: date
          nullable: true
          description: Date. Of this leg. For a request that repeats, the first date
            on which it may run.
        customer:
          type: string
          nullable: true
          description: Customer.
        bus_type:
          type: array
          items:
            type: string
          nullable: true
          description: Bus type. The types that will do. Blank means any with enough
            seats.
        leg:
          type: integer
          minimum: 1
          maximum: 10000
          nullable: true
          description: Leg. Numbers the rows of a request that has several.
        keep_bus:
          type: boolean
          nullable: true
          description: 'The bus stays with the group. As on a tour: through long stops,
            and overnight. Otherwise a long stop frees it.'
        buses:
          type: integer
          minimum: 1
          maximum: 200
          nullable: true
          description: Number of buses. Shares the group evenly among so many. Blank
            means as few as will seat it.
        weekdays:
          type: array
          items:
            type: string
            enum:
            - mon
            - tue
            - wed
            - thu
            - fri
            - sat
            - sun
          nullable: true
          description: Repeats on.
        last_date:
          type: string
          format: date
          nullable: true
          description: Repeats until.
        except_dates:
          type: array
          items:
            type: string
            format: date
          nullable: true
          description: Except on. Dates such as 2027-03-01; 2027-05-05.
        notes:
          type: string
          nullable: true
          description: Notes for the driver.
        status:
          type: string
          nullable: true
          description: 'Status. Declined and cancelled requests are not planned. One
            of: received, accepted, scheduled, declined, cancelled.'
      required:
      - arrival
      - departure
      - from_place
      - passengers
      - request_id
      - to_place
    RouteStopsRow:
      type: object
      properties:
        id:
          type: integer
        route_id:
          type: string
          description: Route.
        sequence:
          type: integer
          description: Order.
        place_id:
          type: string
          description: Stop.
      required:
      - id
      - place_id
      - route_id
      - sequence
    RouteStopsRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/RouteStopsRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    RouteStopsRowRequest:
      type: object
      properties:
        route_id:
          type: string
          description: Route.
        sequence:
          type: integer
          minimum: 0
          maximum: 1000000
          description: Order.
        place_id:
          type: string
          description: Stop.
      required:
      - place_id
      - route_id
      - sequence
    RoutesRow:
      type: object
      properties:
        id:
          type: integer
        route_id:
          type: string
          description: Route.
        name:
          type: string
          nullable: true
          description: Name.
        bus_type:
          type: array
          items:
            type: string
          nullable: true
          description: Bus types. The types that may run it. Blank allows any.
      required:
      - bus_type
      - id
      - name
      - route_id
    RoutesRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/RoutesRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    RoutesRowRequest:
      type: object
      properties:
        route_id:
          type: string
          description: Route.
        name:
          type: string
          nullable: true
          description: Name.
        bus_type:
          type: array
          items:
            type: string
          nullable: true
          description: Bus types. The types that may run it. Blank allows any.
      required:
      - route_id
    RoutingsRow:
      type: object
      properties:
        id:
          type: integer
        routing_id:
          type: string
          description: Routing.
        date:
          type: string
          format: date
          description: Date.
        kind:
          type: string
          description: 'Kind. One of: service, standby.'
        trainset_type:
          type: string
          description: Trainset type.
        from_place:
          type: string
          description: From.
        departure:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Departure.
        to_place:
          type: string
          description: To.
        arrival:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Arrival.
        km:
          type: number
          description: Distance (km).
        trains:
          type: array
          items:
            type: string
          nullable: true
          description: Trains.
      required:
      - arrival
      - date
      - departure
      - from_place
      - id
      - kind
      - km
      - routing_id
      - to_place
      - trains
      - trainset_type
    RoutingsRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/RoutingsRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    RoutingsRowRequest:
      type: object
      properties:
        routing_id:
          type: string
          description: Routing.
        date:
          type: string
          format: date
          description: Date.
        kind:
          type: string
          description: 'Kind. One of: service, standby.'
        trainset_type:
          type: string
          description: Trainset type.
        from_place:
          type: string
          description: From.
        departure:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Departure.
        to_place:
          type: string
          description: To.
        arrival:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Arrival.
        km:
          type: number
          minimum: 0
          maximum: 100000
          description: Distance (km).
        trains:
          type: array
          items:
            type: string
          nullable: true
          description: Trains.
      required:
      - arrival
      - date
      - departure
      - from_place
      - kind
      - km
      - routing_id
      - to_place
      - trainset_type
    Run:
      type: object
      properties:
        id:
          type: integer
        status:
          enum:
          - waiting
          - running
          - done
          - failed
          - cancelled
          type: string
          x-spec-enum-id: cd2f36cd136ae5b1
        author:
          type: string
          nullable: true
        cancel_requested:
          type: boolean
        created_at:
          type: string
          format: date-time
        started_at:
          type: string
          format: date-time
          nullable: true
        finished_at:
          type: string
          format: date-time
          nullable: true
        faults:
          type: array
          items:
            $ref: '#/components/schemas/Fault'
          readOnly: true
        plan:
          $ref: '#/components/schemas/Plan'
        note:
          type: string
        what_if:
          type: boolean
        time_limit:
          type: number
          format: double
        settings:
          type: object
          additionalProperties:
            type: string
        progress:
          $ref: '#/components/schemas/Progress'
        warnings:
          type: array
          items:
            type: string
          readOnly: true
        has_plan_to_keep:
          type: boolean
          readOnly: true
        version:
          type: integer
          nullable: true
          readOnly: true
          description: Set once the run is done.
      required:
      - author
      - cancel_requested
      - created_at
      - faults
      - finished_at
      - has_plan_to_keep
      - id
      - note
      - plan
      - progress
      - settings
      - started_at
      - status
      - time_limit
      - version
      - warnings
      - what_if
    RunPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Run'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    RunningTotalsRow:
      type: object
      properties:
        id:
          type: integer
        place_id:
          type: string
          description: Stop.
        time:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Time. When they were counted.
        school:
          type: string
          description: School.
        students:
          type: integer
          description: Students so far.
      required:
      - id
      - place_id
      - school
      - students
      - time
    RunningTotalsRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/RunningTotalsRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    RunningTotalsRowRequest:
      type: object
      properties:
        place_id:
          type: string
          description: Stop.
        time:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Time. When they were counted.
        school:
          type: string
          description: School.
        students:
          type: integer
          minimum: 0
          maximum: 10000
          description: Students so far.
      required:
      - place_id
      - school
      - students
      - time
    ScheduledLeg:
      type: object
      properties:
        leg:
          type: integer
          description: Counted from 1.
        from_place:
          type: string
        departure:
          type: string
          format: date-time
        to_place:
          type: string
        arrival:
          type: string
          format: date-time
        passengers:
          type: integer
        bus_id:
          type: string
          description: Blank for a bus that has no number yet.
        bus_type:
          type: string
        seats:
          type: integer
        approved_plan:
          type: integer
      required:
      - approved_plan
      - arrival
      - bus_id
      - bus_type
      - departure
      - from_place
      - leg
      - passengers
      - seats
      - to_place
    School:
      type: object
      properties:
        id:
          type: integer
        place_id:
          type: string
        name:
          type: string
        earliest:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Earliest arrival.
        latest:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Latest arrival.
      required:
      - earliest
      - id
      - latest
      - name
      - place_id
    SchoolArrivalRatesEntry:
      type: object
      properties:
        place_id:
          type: string
          description: Stop.
        start:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Start.
        end:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Until.
        students_per_hour:
          type: number
          description: Students an hour.
        every_minutes:
          type: number
          nullable: true
          description: A train every (minutes). They come together, this often. Blank
            means 5.
      required:
      - end
      - every_minutes
      - place_id
      - start
      - students_per_hour
    SchoolArrivalRatesEntryRequest:
      type: object
      properties:
        place_id:
          type: string
          description: Stop.
        start:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Start.
        end:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Until.
        students_per_hour:
          type: number
          minimum: 0
          maximum: 100000
          description: Students an hour.
        every_minutes:
          type: number
          minimum: 1
          maximum: 1440
          nullable: true
          description: A train every (minutes). They come together, this often. Blank
            means 5.
      required:
      - end
      - place_id
      - start
      - students_per_hour
    SchoolDemand:
      type: object
      properties:
        demand:
          type: array
          items:
            $ref: '#/components/schemas/SchoolDemandEntry'
          description: Students who newly reach a stop. An ordinary school run needs
            no times.
          maxItems: 10000
        running_totals:
          type: array
          items:
            $ref: '#/components/schemas/SchoolRunningTotalsEntry'
          description: 'Shuttle demand as it is counted: how many have reached a stop
            by each time.'
          maxItems: 10000
        arrival_rates:
          type: array
          items:
            $ref: '#/components/schemas/SchoolArrivalRatesEntry'
          description: Shuttle demand that varies by chance. A plan is tried on many
            drawn mornings.
          maxItems: 10000
      required:
      - arrival_rates
      - demand
      - running_totals
    SchoolDemandEntry:
      type: object
      properties:
        place_id:
          type: string
          description: Stop.
        time:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          nullable: true
          description: Time. When they reach the stop. Leave it blank if they are
            there whenever the bus comes.
        students:
          type: integer
          description: Students.
      required:
      - place_id
      - students
      - time
    SchoolDemandEntryRequest:
      type: object
      properties:
        place_id:
          type: string
          description: Stop.
        time:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          nullable: true
          description: Time. When they reach the stop. Leave it blank if they are
            there whenever the bus comes.
        students:
          type: integer
          minimum: 0
          maximum: 10000
          description: Students.
      required:
      - place_id
      - students
    SchoolPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/School'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    SchoolRunningTotalsEntry:
      type: object
      properties:
        place_id:
          type: string
          description: Stop.
        time:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Time. When they were counted.
        students:
          type: integer
          description: Students so far.
      required:
      - place_id
      - students
      - time
    SchoolRunningTotalsEntryRequest:
      type: object
      properties:
        place_id:
          type: string
          description: Stop.
        time:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Time. When they were counted.
        students:
          type: integer
          minimum: 0
          maximum: 10000
          description: Students so far.
      required:
      - place_id
      - students
      - time
    SchoolsRow:
      type: object
      properties:
        id:
          type: integer
        place_id:
          type: string
          description: Place.
        earliest:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Earliest arrival.
        latest:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Latest arrival.
      required:
      - earliest
      - id
      - latest
      - place_id
    SchoolsRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/SchoolsRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    SchoolsRowRequest:
      type: object
      properties:
        place_id:
          type: string
          description: Place.
        earliest:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Earliest arrival.
        latest:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Latest arrival.
      required:
      - earliest
      - latest
      - place_id
    Setting:
      type: object
      properties:
        name:
          type: string
        title:
          type: string
        help:
          type: string
        type:
          type: string
        default:
          type: string
          description: The company's own, if it has one.
        choices:
          type: object
          additionalProperties:
            type: string
          description: Labels by value.
      required:
      - choices
      - default
      - help
      - name
      - title
      - type
    SheetMapping:
      type: object
      properties:
        sheet:
          type: integer
          maximum: 10000
          minimum: 0
          description: Counted from 0.
        table:
          type: string
        header_row:
          type: integer
          maximum: 10000
          minimum: 1
        positions:
          type: object
          additionalProperties:
            type: integer
            maximum: 20000
            minimum: 0
          description: By column, its place in the header, counted from 0.
      required:
      - sheet
      - table
    SheetMappingRequest:
      type: object
      properties:
        sheet:
          type: integer
          maximum: 10000
          minimum: 0
          description: Counted from 0.
        table:
          type: string
          minLength: 1
        header_row:
          type: integer
          maximum: 10000
          minimum: 1
        positions:
          type: object
          additionalProperties:
            type: integer
            maximum: 20000
            minimum: 0
          description: By column, its place in the header, counted from 0.
      required:
      - sheet
      - table
    SlotBookingRequest:
      type: object
      properties:
        slot_id:
          type: string
          minLength: 1
        back_after_slot:
          type: boolean
          default: false
      required:
      - slot_id
    SlotExceptionsRow:
      type: object
      properties:
        id:
          type: integer
        slot_id:
          type: string
          description: Slot.
        date:
          type: string
          format: date
          description: Date.
        capacity:
          type: integer
          description: Capacity. 0 closes the slot that day.
        reason:
          type: string
          nullable: true
          description: Reason.
      required:
      - capacity
      - date
      - id
      - reason
      - slot_id
    SlotExceptionsRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/SlotExceptionsRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    SlotExceptionsRowRequest:
      type: object
      properties:
        slot_id:
          type: string
          description: Slot.
        date:
          type: string
          format: date
          description: Date.
        capacity:
          type: integer
          minimum: 0
          maximum: 100000
          description: Capacity. 0 closes the slot that day.
        reason:
          type: string
          nullable: true
          description: Reason.
      required:
      - capacity
      - date
      - slot_id
    TableChanges:
      type: object
      description: The counts are whole. The lists name the first few rows.
      properties:
        table:
          type: string
        added:
          type: integer
        removed:
          type: integer
        changed:
          type: integer
        added_rows:
          type: array
          items:
            type: string
        removed_rows:
          type: array
          items:
            type: string
        changed_rows:
          type: array
          items:
            type: string
          readOnly: true
      required:
      - added
      - added_rows
      - changed
      - changed_rows
      - removed
      - removed_rows
      - table
    TableRows:
      type: object
      properties:
        results:
          type: array
          items:
            type: object
            additionalProperties: {}
        next:
          type: string
          nullable: true
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    TakingRequest:
      type: object
      properties:
        spare_hiring:
          type: boolean
          default: false
          description: Move other jobs where that saves hiring.
        replan:
          type: boolean
          default: false
          description: Start a run for each day that has a plan.
    TapBatch:
      type: object
      properties:
        id:
          type: integer
        status:
          enum:
          - waiting
          - running
          - done
          - failed
          - cancelled
          type: string
          x-spec-enum-id: cd2f36cd136ae5b1
        author:
          type: string
          nullable: true
        cancel_requested:
          type: boolean
        created_at:
          type: string
          format: date-time
        started_at:
          type: string
          format: date-time
          nullable: true
        finished_at:
          type: string
          format: date-time
          nullable: true
        faults:
          type: array
          items:
            $ref: '#/components/schemas/Fault'
          readOnly: true
        name:
          type: string
        simulated:
          type: boolean
        first_day:
          type: string
          format: date
          nullable: true
        last_day:
          type: string
          format: date
          nullable: true
        rows:
          type: integer
        kept:
          type: integer
        report:
          allOf:
          - $ref: '#/components/schemas/TapReport'
          nullable: true
      required:
      - author
      - cancel_requested
      - created_at
      - faults
      - finished_at
      - first_day
      - id
      - kept
      - last_day
      - name
      - report
      - rows
      - simulated
      - started_at
      - status
    TapBatchPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/TapBatch'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    TapFileRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
        encoding:
          enum:
          - utf-8
          - utf-16
          - cp949
          - shift_jis
          - windows-1252
          - windows-1250
          - windows-1257
          - windows-1251
          - windows-1253
          - windows-1254
          - gb18030
          - big5
          type: string
          x-spec-enum-id: 02a6cf2d828cf4f2
          description: For text files that are not Unicode.
        date_order:
          enum:
          - dmy
          - mdy
          - ymd
          type: string
          x-spec-enum-id: e0190e9ad4f2d0de
          description: For dates such as 03/04/2027.
        decimal_mark:
          enum:
          - point
          - comma
          type: string
          x-spec-enum-id: cc35b426fc136a48
          description: For numbers such as 1,234.
        coordinates:
          enum:
          - degrees
          - degrees_minutes
          - degrees_minutes_seconds
          type: string
          x-spec-enum-id: e7a7d04fb154595d
          description: For latitudes and longitudes that are not decimal degrees.
        repeated_rows:
          enum:
          - refuse
          - skip_identical
          - keep_first
          type: string
          x-spec-enum-id: 0045a0ab6540d941
          description: For rows that share an id.
      required:
      - file
    TapReport:
      type: object
      properties:
        set_aside:
          type: object
          additionalProperties:
            type: integer
          description: Rows, by the reason for which they are not rides.
        riders:
          type: integer
        tapped_off:
          type: integer
        inferred:
          type: object
          additionalProperties:
            type: integer
          description: Alightings, by the rule that inferred them.
        without_alighting:
          type: integer
        unknown_routes:
          type: object
          additionalProperties:
            type: integer
          description: Rows, by route.
        unknown_stops:
          type: object
          additionalProperties:
            type: integer
          description: Rows, by stop.
        unreadable:
          type: array
          items:
            $ref: '#/components/schemas/Fault'
          readOnly: true
        warnings:
          type: array
          items:
            type: string
      required:
      - inferred
      - riders
      - set_aside
      - tapped_off
      - unknown_routes
      - unknown_stops
      - unreadable
      - warnings
      - without_alighting
    TimetableFromPlan:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          maxLength: 100
      required:
      - id
      - name
    TimetableFromPlanRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 100
        beside:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          writeOnly: true
          description: A timetable whose other routes are copied in.
      required:
      - name
    TimetablesRow:
      type: object
      properties:
        id:
          type: integer
        name:
          type: string
          description: Name.
        notes:
          type: string
          nullable: true
          description: Notes.
      required:
      - id
      - name
      - notes
    TimetablesRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/TimetablesRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    TimetablesRowRequest:
      type: object
      properties:
        name:
          type: string
          description: Name.
        notes:
          type: string
          nullable: true
          description: Notes.
      required:
      - name
    TrainsetsRow:
      type: object
      properties:
        id:
          type: integer
        trainset_id:
          type: string
          description: Trainset.
        trainset_type:
          type: string
          description: Trainset type.
        place_id:
          type: string
          description: Stands at. Where it is when a plan starts.
      required:
      - id
      - place_id
      - trainset_id
      - trainset_type
    TrainsetsRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/TrainsetsRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    TrainsetsRowRequest:
      type: object
      properties:
        trainset_id:
          type: string
          description: Trainset.
        trainset_type:
          type: string
          description: Trainset type.
        place_id:
          type: string
          description: Stands at. Where it is when a plan starts.
      required:
      - place_id
      - trainset_id
      - trainset_type
    TravelTimesRow:
      type: object
      properties:
        id:
          type: integer
        from_place:
          type: string
          description: From.
        to_place:
          type: string
          description: To.
        minutes:
          type: number
          description: Minutes.
        km:
          type: number
          nullable: true
          description: Distance (km).
      required:
      - from_place
      - id
      - km
      - minutes
      - to_place
    TravelTimesRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/TravelTimesRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    TravelTimesRowRequest:
      type: object
      properties:
        from_place:
          type: string
          description: From.
        to_place:
          type: string
          description: To.
        minutes:
          type: number
          minimum: 0
          maximum: 14400
          description: Minutes.
        km:
          type: number
          minimum: 0
          maximum: 100000
          nullable: true
          description: Distance (km).
      required:
      - from_place
      - minutes
      - to_place
    TripsRow:
      type: object
      properties:
        id:
          type: integer
        trip_id:
          type: string
          description: Trip.
        route_id:
          type: string
          description: Route.
        from_place:
          type: string
          description: From.
        departure:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Departure.
        to_place:
          type: string
          description: To.
        arrival:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Arrival.
        bus_type:
          type: array
          items:
            type: string
          nullable: true
          description: Bus types. The types that may run it. Blank allows those of
            its route, or else any.
        km:
          type: number
          nullable: true
          description: Distance (km).
        mode:
          type: string
          nullable: true
          description: Mode. Trips of different modes never share a vehicle. From
            GTFS, the route_type.
        block_id:
          type: string
          nullable: true
          description: Today's block. The block that runs it now, to compare a plan
            with.
        continues_as:
          type: string
          nullable: true
          description: Continues as. The trip that the same bus must run next, because
            passengers stay aboard.
        service_id:
          type: string
          nullable: true
          description: Calendar. Blank runs on every date of the timetable.
      required:
      - arrival
      - block_id
      - bus_type
      - continues_as
      - departure
      - from_place
      - id
      - km
      - mode
      - route_id
      - service_id
      - to_place
      - trip_id
    TripsRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/TripsRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    TripsRowRequest:
      type: object
      properties:
        trip_id:
          type: string
          description: Trip.
        route_id:
          type: string
          description: Route.
        from_place:
          type: string
          description: From.
        departure:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Departure.
        to_place:
          type: string
          description: To.
        arrival:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Arrival.
        bus_type:
          type: array
          items:
            type: string
          nullable: true
          description: Bus types. The types that may run it. Blank allows those of
            its route, or else any.
        km:
          type: number
          minimum: 0
          maximum: 100000
          nullable: true
          description: Distance (km).
        mode:
          type: string
          nullable: true
          description: Mode. Trips of different modes never share a vehicle. From
            GTFS, the route_type.
        block_id:
          type: string
          nullable: true
          description: Today's block. The block that runs it now, to compare a plan
            with.
        continues_as:
          type: string
          nullable: true
          description: Continues as. The trip that the same bus must run next, because
            passengers stay aboard.
        service_id:
          type: string
          nullable: true
          description: Calendar. Blank runs on every date of the timetable.
      required:
      - arrival
      - departure
      - from_place
      - route_id
      - to_place
      - trip_id
    Uncovered:
      type: object
      properties:
        id:
          type: string
        reason:
          type: string
      required:
      - id
      - reason
    Upload:
      type: object
      properties:
        id:
          type: integer
        kind:
          type: string
        name:
          type: string
        days:
          type: array
          items:
            type: string
            format: date
        warnings:
          type: array
          items:
            type: string
          readOnly: true
      required:
      - days
      - id
      - kind
      - name
      - warnings
    VehicleTypesRow:
      type: object
      properties:
        id:
          type: integer
        vehicle_type:
          type: string
          description: Type.
        description:
          type: string
          nullable: true
          description: Description.
      required:
      - description
      - id
      - vehicle_type
    VehicleTypesRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/VehicleTypesRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    VehicleTypesRowRequest:
      type: object
      properties:
        vehicle_type:
          type: string
          description: Type.
        description:
          type: string
          nullable: true
          description: Description.
      required:
      - vehicle_type
    Verdict:
      type: object
      properties:
        figures:
          type: object
          additionalProperties:
            type: number
            format: double
        uncovered:
          type: array
          items:
            $ref: '#/components/schemas/Uncovered'
        broken:
          type: array
          items:
            $ref: '#/components/schemas/BrokenRule'
        warnings:
          type: array
          items:
            type: string
      required:
      - broken
      - figures
      - uncovered
      - warnings
    Version:
      type: object
      properties:
        id:
          type: integer
        plan:
          $ref: '#/components/schemas/Plan'
        number:
          type: integer
        state:
          enum:
          - what_if
          - draft
          - submitted
          - approved
          - rejected
          - superseded
          type: string
          x-spec-enum-id: 606d4f284ce23dc7
        quality:
          enum:
          - optimal
          - feasible
          - broken
          type: string
          x-spec-enum-id: 421254ebbe531d8c
        stop_reason:
          type: string
          description: Blank for a version edited by hand.
        seconds:
          type: number
          format: double
        figures:
          type: object
          additionalProperties:
            type: number
            format: double
        bound:
          type: object
          additionalProperties:
            type: number
            format: double
        note:
          type: string
        run:
          type: integer
          nullable: true
        parent_version:
          type: integer
          nullable: true
        author:
          type: string
          nullable: true
        created_at:
          type: string
          format: date-time
        submitted_by:
          type: string
          nullable: true
        decided_by:
          type: string
          nullable: true
        decided_at:
          type: string
          format: date-time
          nullable: true
        rejection:
          type: string
        stale:
          type: boolean
          description: It is in force, and its inputs have changed.
        settings:
          type: object
          additionalProperties:
            type: string
        uncovered:
          type: array
          items:
            $ref: '#/components/schemas/Uncovered'
        broken:
          type: array
          items:
            $ref: '#/components/schemas/BrokenRule'
        warnings:
          type: array
          items:
            type: string
        tables:
          type: array
          items:
            type: string
          readOnly: true
        files:
          type: array
          items:
            type: string
          readOnly: true
        unavailable_files:
          type: object
          additionalProperties:
            type: string
          readOnly: true
          description: The files that cannot be made of this plan, each with the reason.
        days_in_force:
          type: array
          items:
            type: string
            format: date
          readOnly: true
          description: Its plan's, less those replaced.
        pinned_jobs:
          type: array
          items:
            type: string
        pinned_vehicles:
          type: array
          items:
            type: string
      required:
      - author
      - bound
      - broken
      - created_at
      - days_in_force
      - decided_at
      - decided_by
      - figures
      - files
      - id
      - note
      - number
      - parent_version
      - plan
      - quality
      - rejection
      - run
      - seconds
      - settings
      - stale
      - state
      - stop_reason
      - submitted_by
      - tables
      - unavailable_files
      - uncovered
      - warnings
    WeeklyRoutingsRow:
      type: object
      properties:
        id:
          type: integer
        routing_id:
          type: string
          description: Routing.
        kind:
          type: string
          description: 'Kind. One of: service, standby.'
        trainset_type:
          type: string
          description: Trainset type.
        from_place:
          type: string
          description: From.
        departure:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Departure.
        to_place:
          type: string
          description: To.
        arrival:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Arrival.
        km:
          type: number
          description: Distance (km).
        trains:
          type: array
          items:
            type: string
          nullable: true
          description: Trains.
        weekdays:
          type: array
          items:
            type: string
            enum:
            - mon
            - tue
            - wed
            - thu
            - fri
            - sat
            - sun
          nullable: true
          description: Weekdays. Blank means every day.
        first_date:
          type: string
          format: date
          nullable: true
          description: First date.
        last_date:
          type: string
          format: date
          nullable: true
          description: Last date.
        except_dates:
          type: array
          items:
            type: string
            format: date
          nullable: true
          description: Not on.
      required:
      - arrival
      - departure
      - except_dates
      - first_date
      - from_place
      - id
      - kind
      - km
      - last_date
      - routing_id
      - to_place
      - trains
      - trainset_type
      - weekdays
    WeeklyRoutingsRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/WeeklyRoutingsRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    WeeklyRoutingsRowRequest:
      type: object
      properties:
        routing_id:
          type: string
          description: Routing.
        kind:
          type: string
          description: 'Kind. One of: service, standby.'
        trainset_type:
          type: string
          description: Trainset type.
        from_place:
          type: string
          description: From.
        departure:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Departure.
        to_place:
          type: string
          description: To.
        arrival:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Arrival.
        km:
          type: number
          minimum: 0
          maximum: 100000
          description: Distance (km).
        trains:
          type: array
          items:
            type: string
          nullable: true
          description: Trains.
        weekdays:
          type: array
          items:
            type: string
            enum:
            - mon
            - tue
            - wed
            - thu
            - fri
            - sat
            - sun
          nullable: true
          description: Weekdays. Blank means every day.
        first_date:
          type: string
          format: date
          nullable: true
          description: First date.
        last_date:
          type: string
          format: date
          nullable: true
          description: Last date.
        except_dates:
          type: array
          items:
            type: string
            format: date
          nullable: true
          description: Not on.
      required:
      - arrival
      - departure
      - from_place
      - kind
      - km
      - routing_id
      - to_place
      - trainset_type
    WeeklySlotsRow:
      type: object
      properties:
        id:
          type: integer
        slot_id:
          type: string
          description: Slot.
        place_id:
          type: string
          description: Workshop.
        start:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Start. After midnight, write 25:30 for 01:30 of the next morning.
        end:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Until.
        rules:
          type: array
          items:
            type: string
          description: Work offered. The ids of maintenance rules, with semicolons
            between them.
        capacity:
          type: integer
          description: Capacity. How many vehicles it takes at once.
        weekdays:
          type: array
          items:
            type: string
            enum:
            - mon
            - tue
            - wed
            - thu
            - fri
            - sat
            - sun
          nullable: true
          description: Weekdays. Blank means every day.
        first_date:
          type: string
          format: date
          nullable: true
          description: First date.
        last_date:
          type: string
          format: date
          nullable: true
          description: Last date.
      required:
      - capacity
      - end
      - first_date
      - id
      - last_date
      - place_id
      - rules
      - slot_id
      - start
      - weekdays
    WeeklySlotsRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/WeeklySlotsRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    WeeklySlotsRowRequest:
      type: object
      properties:
        slot_id:
          type: string
          description: Slot.
        place_id:
          type: string
          description: Workshop.
        start:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Start. After midnight, write 25:30 for 01:30 of the next morning.
        end:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Until.
        rules:
          type: array
          items:
            type: string
          description: Work offered. The ids of maintenance rules, with semicolons
            between them.
        capacity:
          type: integer
          minimum: 0
          maximum: 100000
          description: Capacity. How many vehicles it takes at once.
        weekdays:
          type: array
          items:
            type: string
            enum:
            - mon
            - tue
            - wed
            - thu
            - fri
            - sat
            - sun
          nullable: true
          description: Weekdays. Blank means every day.
        first_date:
          type: string
          format: date
          nullable: true
          description: First date.
        last_date:
          type: string
          format: date
          nullable: true
          description: Last date.
      required:
      - capacity
      - end
      - place_id
      - rules
      - slot_id
      - start
    WorkField:
      type: object
      properties:
        name:
          type: string
        title:
          type: string
        help:
          type: string
        is_required:
          type: boolean
        takes_many:
          type: boolean
        choices:
          type: object
          additionalProperties:
            type: string
          description: Labels by value.
      required:
      - choices
      - help
      - is_required
      - name
      - takes_many
      - title
    WorkshopJudgementRequest:
      type: object
      properties:
        rule_id:
          type: string
          minLength: 1
        may_run:
          type: boolean
    WorkshopSlotsRow:
      type: object
      properties:
        id:
          type: integer
        slot_id:
          type: string
          description: Slot.
        place_id:
          type: string
          description: Workshop.
        date:
          type: string
          format: date
          description: Date.
        start:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Start. After midnight, write 25:30 for 01:30 of the next morning.
        end:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Until.
        rules:
          type: array
          items:
            type: string
          description: Work offered. The ids of maintenance rules, with semicolons
            between them.
        capacity:
          type: integer
          description: Capacity. How many vehicles it takes at once.
      required:
      - capacity
      - date
      - end
      - id
      - place_id
      - rules
      - slot_id
      - start
    WorkshopSlotsRowPage:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/WorkshopSlotsRow'
        next:
          type: string
          nullable: true
          description: The next page's address.
        next_cursor:
          type: string
          nullable: true
      required:
      - next
      - next_cursor
      - results
    WorkshopSlotsRowRequest:
      type: object
      properties:
        slot_id:
          type: string
          description: Slot.
        place_id:
          type: string
          description: Workshop.
        date:
          type: string
          format: date
          description: Date.
        start:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Start. After midnight, write 25:30 for 01:30 of the next morning.
        end:
          type: string
          pattern: ^-?\d+:[0-5]\d(:[0-5]\d)?$
          example: 08:30
          description: Until.
        rules:
          type: array
          items:
            type: string
          description: Work offered. The ids of maintenance rules, with semicolons
            between them.
        capacity:
          type: integer
          minimum: 0
          maximum: 100000
          description: Capacity. How many vehicles it takes at once.
      required:
      - capacity
      - date
      - end
      - place_id
      - rules
      - slot_id
      - start
  securitySchemes:
    key:
      type: http
      scheme: bearer
      description: A key or a staff token.
  responses:
    Problem400:
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
      description: Bad Request
    Problem401:
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
      description: Unauthorized
    Problem403:
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
      description: Forbidden
    Problem404:
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
      description: Not Found
    Problem409:
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
      description: Conflict
    Problem412:
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
      description: Precondition Failed
    Problem413:
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
      description: Request Entity Too Large
    Problem415:
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
      description: Unsupported Media Type
    Problem422:
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
      description: Unprocessable Entity
    Problem429:
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
      description: Too Many Requests
      headers:
        Retry-After:
          required: true
          description: In seconds.
          schema:
            type: integer
