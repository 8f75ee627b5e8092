openapi: 3.1.0
info:
  title: Fireweb API
  version: '1'
  description: 'Projects, calculations and advice reports. Make a token under *My
    account*, and send it as `Authorization: Bearer TOKEN`. Messages are Dutch; send
    `Accept-Language: en` for English.'
paths:
  /api/v1/:
    get:
      operationId: caller_retrieve
      summary: Check a token
      tags:
      - caller
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Caller'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/compartments/:
    get:
      operationId: compartments_list
      summary: List compartments
      parameters:
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
      - in: query
        name: page_size
        schema:
          type: integer
          maximum: 200
          minimum: 1
          default: 50
      - in: query
        name: project
        schema:
          type: string
          format: uuid
      tags:
      - compartments
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CompartmentPage'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/compartments/{id}/:
    get:
      operationId: compartments_retrieve
      summary: Read one
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - compartments
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Compartment'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
    put:
      operationId: compartments_update
      description: A field that is left out takes its default.
      summary: Replace one
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: 'The ETag as it was read. If it has changed: 412.'
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - compartments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CompartmentBody'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Compartment'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
    patch:
      operationId: compartments_partial_update
      summary: Change some fields
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: 'The ETag as it was read. If it has changed: 412.'
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - compartments
      requestBody:
        content:
          application/json:
            schema:
              type: object
              description: Any of the fields of PUT. Groups in `input` are merged;
                lists and distributions are replaced.
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Compartment'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
    delete:
      operationId: compartments_destroy
      summary: Delete one, with all that belongs to it
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: 'The ETag as it was read. If it has changed: 412.'
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - compartments
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/methods/:
    get:
      operationId: methods_list
      summary: List the methods
      tags:
      - methods
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: '#/components/schemas/MethodRow'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/methods/{key}/:
    get:
      operationId: methods_retrieve
      summary: Read a method, with the JSON Schema of its input and result
      parameters:
      - in: path
        name: key
        schema:
          type: string
        required: true
      tags:
      - methods
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Method'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/projects/:
    get:
      operationId: projects_list
      summary: List projects, newest first
      parameters:
      - in: query
        name: archived
        schema:
          enum:
          - 'false'
          - 'true'
          - any
          type: string
          x-spec-enum-id: 29e1cc9e6fe6afdf
          default: 'false'
          minLength: 1
        description: |-
          * `false` - false
          * `true` - true
          * `any` - any
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
      - in: query
        name: page_size
        schema:
          type: integer
          maximum: 200
          minimum: 1
          default: 50
      - in: query
        name: search
        schema:
          type: string
          default: ''
          maxLength: 200
        description: 'Words in: name, number, client, address, municipality.'
      tags:
      - projects
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProjectPage'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
    post:
      operationId: projects_create
      summary: Make a project
      tags:
      - projects
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProjectBody'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Project'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/projects/{id}/:
    get:
      operationId: projects_retrieve
      summary: Read one
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - projects
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Project'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
    put:
      operationId: projects_update
      description: A field that is left out takes its default.
      summary: Replace one
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: 'The ETag as it was read. If it has changed: 412.'
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - projects
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProjectBody'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Project'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
    patch:
      operationId: projects_partial_update
      summary: Change some fields
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: 'The ETag as it was read. If it has changed: 412.'
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - projects
      requestBody:
        content:
          application/json:
            schema:
              type: object
              description: Any of the fields of PUT. Groups in `input` are merged;
                lists and distributions are replaced.
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Project'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
    delete:
      operationId: projects_destroy
      summary: Delete one, with all that belongs to it
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: 'The ETag as it was read. If it has changed: 412.'
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - projects
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/projects/{id}/archive/:
    post:
      operationId: projects_archive
      description: It can then be read, but not changed.
      summary: Archive a project
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - projects
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Project'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/projects/{id}/compartments/:
    post:
      operationId: compartments_create
      summary: Add a compartment to a project
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - compartments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CompartmentBody'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Compartment'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/projects/{id}/events/:
    get:
      operationId: projects_events
      summary: Read a project's audit trail, newest first
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
      - in: query
        name: page_size
        schema:
          type: integer
          maximum: 200
          minimum: 1
          default: 50
      tags:
      - projects
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EventPage'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/projects/{id}/export/:
    get:
      operationId: transfer_export_project
      description: 409, with the reasons, if the file could not be imported again.
      summary: Export a project with its history
      parameters:
      - in: query
        name: anyway
        schema:
          type: boolean
          default: false
        description: Also if it could not be imported again.
      - in: query
        name: history
        schema:
          enum:
          - whole
          - issued
          - none
          type: string
          x-spec-enum-id: eea5689da5ecb525
          default: whole
          minLength: 1
        description: |-
          `issued` leaves out runs and draft reports.

          * `whole` - whole
          * `issued` - issued
          * `none` - none
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - transfer
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/projects/{id}/reports/:
    post:
      operationId: reports_create
      description: 409 while a scenario in it has no result that is up to date.
      summary: Request a draft report
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - reports
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReportBody'
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/projects/{id}/restore/:
    post:
      operationId: projects_restore
      summary: Restore an archived project
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - projects
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Project'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/projects/{id}/revisions/:
    post:
      operationId: revisions_create
      description: It can never be changed or deleted. 409 while a chosen scenario
        has no result that is up to date.
      summary: Issue the next revision
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - revisions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RevisionBody'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Revision'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/projects/{id}/scenarios/:
    post:
      operationId: scenarios_create
      summary: Add a scenario to a project
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - scenarios
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ScenarioBody'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Scenario'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/projects/import/:
    post:
      operationId: transfer_import_project
      summary: Make a project from an export or a project file
      tags:
      - transfer
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: {}
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Imported'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/reports/:
    get:
      operationId: reports_list
      summary: List draft reports, newest first
      parameters:
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
      - in: query
        name: page_size
        schema:
          type: integer
          maximum: 200
          minimum: 1
          default: 50
      - in: query
        name: project
        schema:
          type: string
          format: uuid
      - in: query
        name: state
        schema:
          enum:
          - waiting
          - queued
          - working
          - done
          - failed
          - cancelled
          type: string
          x-spec-enum-id: 7b5c41b31770963a
          minLength: 1
        description: |-
          * `waiting` - waiting
          * `queued` - queued
          * `working` - working
          * `done` - done
          * `failed` - failed
          * `cancelled` - cancelled
      tags:
      - reports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ReportPage'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/reports/{id}/:
    get:
      operationId: reports_retrieve
      summary: Read a draft report's state
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - reports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/reports/{id}/pdf/:
    get:
      operationId: reports_pdf
      summary: Get a draft report's PDF
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - reports
      security:
      - token: []
      responses:
        '200':
          headers:
            Fireweb-Out-Of-Date:
              schema:
                type: boolean
              description: Whether the project has moved on.
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/reports/{id}/word/:
    get:
      operationId: reports_word
      summary: Get a draft report as a Word file
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - reports
      security:
      - token: []
      responses:
        '200':
          headers:
            Fireweb-Out-Of-Date:
              schema:
                type: boolean
              description: Whether the project has moved on.
          content:
            application/vnd.openxmlformats-officedocument.wordprocessingml.document:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/revisions/:
    get:
      operationId: revisions_list
      description: Those in the state `done` are issued.
      summary: List revisions, highest number first
      parameters:
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
      - in: query
        name: page_size
        schema:
          type: integer
          maximum: 200
          minimum: 1
          default: 50
      - in: query
        name: project
        schema:
          type: string
          format: uuid
      - in: query
        name: state
        schema:
          enum:
          - waiting
          - queued
          - working
          - done
          - failed
          - cancelled
          type: string
          x-spec-enum-id: 7b5c41b31770963a
          minLength: 1
        description: |-
          * `waiting` - waiting
          * `queued` - queued
          * `working` - working
          * `done` - done
          * `failed` - failed
          * `cancelled` - cancelled
      tags:
      - revisions
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RevisionPage'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/revisions/{id}/:
    get:
      operationId: revisions_retrieve
      summary: Read a revision's state and SHA-256
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - revisions
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Revision'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/revisions/{id}/pdf/:
    get:
      operationId: revisions_pdf
      summary: Get an issued revision's PDF
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - revisions
      security:
      - token: []
      responses:
        '200':
          headers:
            Fireweb-Out-Of-Date:
              schema:
                type: boolean
              description: Whether the project has moved on.
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/revisions/{id}/word/:
    get:
      operationId: revisions_word
      summary: Get an issued revision as a Word file
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - revisions
      security:
      - token: []
      responses:
        '200':
          headers:
            Fireweb-Out-Of-Date:
              schema:
                type: boolean
              description: Whether the project has moved on.
          content:
            application/vnd.openxmlformats-officedocument.wordprocessingml.document:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/runs/:
    get:
      operationId: runs_list
      description: A finished run may be out of date. A scenario's `current_run` is
        the one that is not.
      summary: List runs, newest first
      parameters:
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
      - in: query
        name: page_size
        schema:
          type: integer
          maximum: 200
          minimum: 1
          default: 50
      - in: query
        name: parent
        schema:
          type: string
          format: uuid
      - in: query
        name: project
        schema:
          type: string
          format: uuid
      - in: query
        name: scenario
        schema:
          type: string
          format: uuid
      - in: query
        name: state
        schema:
          enum:
          - waiting
          - queued
          - working
          - done
          - failed
          - cancelled
          type: string
          x-spec-enum-id: 7b5c41b31770963a
          minLength: 1
        description: |-
          * `waiting` - waiting
          * `queued` - queued
          * `working` - working
          * `done` - done
          * `failed` - failed
          * `cancelled` - cancelled
      tags:
      - runs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RunPage'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/runs/{id}/:
    get:
      operationId: runs_retrieve
      summary: Read a run's state and progress
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - runs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/runs/{id}/cancel/:
    post:
      operationId: runs_cancel
      description: One that has ended stays as it is.
      summary: Cancel a run
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - runs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/runs/{id}/downloads/{key}/:
    get:
      operationId: runs_download
      summary: Get one of the method's downloads
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: key
        schema:
          type: string
        required: true
      tags:
      - runs
      security:
      - token: []
      responses:
        '200':
          headers:
            Fireweb-Out-Of-Date:
              schema:
                type: boolean
              description: Whether the project has moved on.
          content:
            '*/*':
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/runs/{id}/follow-ups/{key}/:
    post:
      operationId: runs_follow_up
      summary: Start one of the method's follow-ups on a finished run
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: key
        schema:
          type: string
        required: true
      tags:
      - runs
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/runs/{id}/result/:
    get:
      operationId: runs_result
      summary: Read a finished run's result
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - runs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Result'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/scenarios/:
    get:
      operationId: scenarios_list
      summary: List scenarios
      parameters:
      - in: query
        name: compartment
        schema:
          type: string
          format: uuid
      - in: query
        name: method
        schema:
          type: string
          maxLength: 50
          minLength: 1
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
      - in: query
        name: page_size
        schema:
          type: integer
          maximum: 200
          minimum: 1
          default: 50
      - in: query
        name: project
        schema:
          type: string
          format: uuid
      tags:
      - scenarios
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ScenarioPage'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/scenarios/{id}/:
    get:
      operationId: scenarios_retrieve
      summary: Read one
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - scenarios
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Scenario'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
    put:
      operationId: scenarios_update
      description: A field that is left out takes its default.
      summary: Replace one
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: 'The ETag as it was read. If it has changed: 412.'
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - scenarios
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ScenarioBody'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Scenario'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
    patch:
      operationId: scenarios_partial_update
      summary: Change some fields
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: 'The ETag as it was read. If it has changed: 412.'
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - scenarios
      requestBody:
        content:
          application/json:
            schema:
              type: object
              description: Any of the fields of PUT. Groups in `input` are merged;
                lists and distributions are replaced.
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Scenario'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
    delete:
      operationId: scenarios_destroy
      summary: Delete one, with all that belongs to it
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: 'The ETag as it was read. If it has changed: 412.'
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - scenarios
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
  /api/v1/scenarios/{id}/runs/:
    post:
      operationId: runs_start
      description: Joins a run that is under way. An instant method's run is done
        at once.
      summary: Calculate a scenario
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - runs
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        4XX:
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
          description: 400 bad input, 401 no valid token, 403 not allowed, 404 not
            found, 409 in conflict with the present state, 412 If-Match failed, 413
            too large, 429 too many requests (see Retry-After).
components:
  schemas:
    Caller:
      type: object
      properties:
        user:
          type: string
          format: email
        role:
          type: string
        organisation:
          type: string
        token:
          type: string
          description: Its name.
        read_only:
          type: boolean
        engine_version:
          type: string
      required:
      - engine_version
      - organisation
      - read_only
      - role
      - token
      - user
    Compartment:
      type: object
      properties:
        id:
          type: string
          format: uuid
        created_at:
          type: string
          format: date-time
        name:
          type: string
        updated_at:
          type: string
          format: date-time
        version:
          type: string
          readOnly: true
          description: Changes with every save. The ETag is this, in quotes.
        project:
          type: string
          format: uuid
        input:
          type: object
          additionalProperties: {}
          description: With its defaults written out.
        cautions:
          type: array
          items:
            $ref: '#/components/schemas/Notice'
          description: Values that are possible, but unusual.
      required:
      - cautions
      - created_at
      - id
      - input
      - name
      - project
      - updated_at
      - version
    CompartmentBody:
      additionalProperties: false
      properties:
        name:
          maxLength: 200
          minLength: 1
          title: name
          type: string
        input:
          $ref: '#/components/schemas/InputCompartment'
          title: input
        version:
          anyOf:
          - type: string
          - type: 'null'
          default: null
          description: As it was read. If it has changed since, the answer is 409.
          title: version
      required:
      - name
      - input
      title: CompartmentBody
      type: object
    CompartmentPage:
      type: object
      properties:
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        count:
          type: integer
        results:
          type: array
          items:
            $ref: '#/components/schemas/CompartmentRow'
      required:
      - count
      - next
      - previous
      - results
    CompartmentRow:
      type: object
      properties:
        id:
          type: string
          format: uuid
        created_at:
          type: string
          format: date-time
        name:
          type: string
        updated_at:
          type: string
          format: date-time
        version:
          type: string
          readOnly: true
          description: Changes with every save. The ETag is this, in quotes.
        project:
          type: string
          format: uuid
      required:
      - created_at
      - id
      - name
      - project
      - updated_at
      - version
    Error:
      type: object
      properties:
        detail:
          type: string
        errors:
          type: array
          items:
            $ref: '#/components/schemas/Notice'
      required:
      - detail
      - errors
    Event:
      type: object
      properties:
        at:
          type: string
          format: date-time
        actor:
          type: string
        text:
          type: string
        details:
          type: array
          items:
            type: string
          description: Which fields changed, from what to what.
      required:
      - actor
      - at
      - details
      - text
    EventPage:
      type: object
      properties:
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        count:
          type: integer
        results:
          type: array
          items:
            $ref: '#/components/schemas/Event'
      required:
      - count
      - next
      - previous
      - results
    Imported:
      type: object
      properties:
        id:
          type: string
          format: uuid
        created_at:
          type: string
          format: date-time
        name:
          type: string
        updated_at:
          type: string
          format: date-time
        version:
          type: string
          readOnly: true
          description: Changes with every save. The ETag is this, in quotes.
        number:
          type: string
        client:
          type: string
        address:
          type: string
        municipality:
          type: string
        building_height_m:
          type: number
          format: double
        use:
          type: string
        legal_frame:
          type: string
        fictitious:
          type: boolean
        archived_at:
          type:
          - string
          - 'null'
          format: date-time
        notes:
          type: array
          items:
            type: string
          description: What the importer should know.
      required:
      - address
      - archived_at
      - building_height_m
      - client
      - created_at
      - fictitious
      - id
      - legal_frame
      - municipality
      - name
      - notes
      - number
      - updated_at
      - use
      - version
    InputCompartment:
      additionalProperties: false
      description: A box-shaped fire compartment.
      properties:
        length_m:
          maximum: 1000
          minimum: 0.5
          title: Length
          type: number
          x-unit: m
        width_m:
          maximum: 1000
          minimum: 0.5
          title: Width
          type: number
          x-unit: m
        height_m:
          maximum: 100
          minimum: 0.5
          title: Inner height
          type: number
          x-unit: m
        ceiling:
          default:
          - material: concrete
            name: ''
            source: ''
            thickness_m: 0.2
            emissivity: 0.9
            density_kg_m3: null
            properties: []
          description: Layers, from the side of the fire outwards.
          items:
            $ref: '#/components/schemas/InputLayer'
          maxItems: 5
          minItems: 1
          title: Ceiling
          type: array
        walls:
          default:
          - material: concrete
            name: ''
            source: ''
            thickness_m: 0.2
            emissivity: 0.9
            density_kg_m3: null
            properties: []
          description: Layers, from the side of the fire outwards.
          items:
            $ref: '#/components/schemas/InputLayer'
          maxItems: 5
          minItems: 1
          title: Walls
          type: array
        floor:
          default:
          - material: concrete
            name: ''
            source: ''
            thickness_m: 0.2
            emissivity: 0.9
            density_kg_m3: null
            properties: []
          description: Layers, from the side of the fire outwards.
          items:
            $ref: '#/components/schemas/InputLayer'
          maxItems: 5
          minItems: 1
          title: Floor
          type: array
        openings:
          default: []
          items:
            $ref: '#/components/schemas/InputOpening'
          maxItems: 40
          title: Façade openings
          type: array
      required:
      - length_m
      - width_m
      - height_m
      title: Compartment
      type: object
    InputLayer:
      additionalProperties: false
      properties:
        material:
          default: concrete
          enum:
          - accumulating
          - insulating
          - concrete
          - lightweight_concrete
          - masonry
          - plasterboard
          - insulating_blanket
          - sprayed_mortar
          - calcium_silicate
          - timber
          - steel
          - glass
          - custom
          title: Material
          type: string
        name:
          default: ''
          maxLength: 200
          title: Name
          type: string
        source:
          default: ''
          maxLength: 500
          title: Source of the values
          type: string
        thickness_m:
          default: 0.2
          maximum: 5
          minimum: 0.0001
          title: Thickness
          type: number
          x-unit: m
        emissivity:
          default: 0.9
          maximum: 1
          minimum: 0.01
          title: Emissivity
          type: number
        density_kg_m3:
          anyOf:
          - maximum: 25000
            minimum: 1
            type: number
          - type: 'null'
          default: null
          title: Density
          x-unit: kg/m³
        properties:
          type: array
          items:
            $ref: '#/components/schemas/InputProperties'
          maxItems: 12
          default: []
          title: Thermal properties
          description: One row for constant properties, or several in order of temperature.
      title: Layer
      type: object
    InputOpening:
      additionalProperties: false
      properties:
        name:
          default: ''
          maxLength: 80
          title: Name
          type: string
        width_m:
          exclusiveMinimum: 0
          maximum: 1000
          title: Width
          type: number
          x-unit: m
        height_m:
          exclusiveMinimum: 0
          maximum: 100
          title: Height
          type: number
          x-unit: m
        sill_m:
          default: 0.0
          maximum: 100
          minimum: 0
          title: Sill height
          type: number
          x-unit: m
        glazed:
          default: true
          description: Glass keeps the opening closed until it breaks.
          title: Glazed
          type: boolean
      required:
      - width_m
      - height_m
      title: Opening
      type: object
    InputProperties:
      additionalProperties: false
      properties:
        temperature_c:
          default: 20.0
          maximum: 2000
          minimum: -50
          title: Temperature
          type: number
          x-unit: °C
        conductivity_w_mk:
          maximum: 500
          minimum: 0.001
          title: Conductivity
          type: number
          x-unit: W/(m·K)
        specific_heat_j_kgk:
          maximum: 100000
          minimum: 10
          title: Specific heat
          type: number
          x-unit: J/(kg·K)
      required:
      - conductivity_w_mk
      - specific_heat_j_kgk
      title: Properties
      type: object
    Method:
      type: object
      properties:
        key:
          type: string
        title:
          type: string
        description:
          type: string
        instant:
          type: boolean
          description: A run is done as soon as it is started.
        follows_compartment:
          type: boolean
        input_schema:
          type: object
          additionalProperties: {}
          description: JSON Schema of a scenario's `input`.
        result_schema:
          type: object
          additionalProperties: {}
          description: JSON Schema of a run's `result`.
        downloads:
          type: array
          items:
            $ref: '#/components/schemas/Offer'
        follow_ups:
          type: array
          items:
            $ref: '#/components/schemas/Offer'
      required:
      - description
      - downloads
      - follow_ups
      - follows_compartment
      - input_schema
      - instant
      - key
      - result_schema
      - title
    MethodRow:
      type: object
      properties:
        key:
          type: string
        title:
          type: string
        description:
          type: string
        instant:
          type: boolean
          description: A run is done as soon as it is started.
        follows_compartment:
          type: boolean
      required:
      - description
      - follows_compartment
      - instant
      - key
      - title
    Notice:
      type: object
      properties:
        field:
          type: string
          description: Its path, such as `input.rooms.0.height_m`; empty for the whole.
        message:
          type: string
      required:
      - field
      - message
    Offer:
      type: object
      properties:
        key:
          type: string
        title:
          type: string
      required:
      - key
      - title
    Project:
      type: object
      properties:
        id:
          type: string
          format: uuid
        created_at:
          type: string
          format: date-time
        name:
          type: string
        updated_at:
          type: string
          format: date-time
        version:
          type: string
          readOnly: true
          description: Changes with every save. The ETag is this, in quotes.
        number:
          type: string
        client:
          type: string
        address:
          type: string
        municipality:
          type: string
        building_height_m:
          type: number
          format: double
        use:
          type: string
        legal_frame:
          type: string
        fictitious:
          type: boolean
        archived_at:
          type:
          - string
          - 'null'
          format: date-time
        cautions:
          type: array
          items:
            $ref: '#/components/schemas/Notice'
      required:
      - address
      - archived_at
      - building_height_m
      - cautions
      - client
      - created_at
      - fictitious
      - id
      - legal_frame
      - municipality
      - name
      - number
      - updated_at
      - use
      - version
    ProjectBody:
      additionalProperties: false
      properties:
        name:
          maxLength: 200
          minLength: 1
          title: name
          type: string
        number:
          default: ''
          maxLength: 200
          title: number
          type: string
        client:
          default: ''
          maxLength: 200
          title: client
          type: string
        address:
          default: ''
          maxLength: 200
          title: address
          type: string
        municipality:
          default: ''
          maxLength: 200
          title: municipality
          type: string
        building_height_m:
          exclusiveMinimum: 0
          maximum: 1000
          title: building height
          type: number
        use:
          default: residential
          enum:
          - residential
          - assembly
          - detention
          - healthcare
          - industrial
          - office
          - lodging
          - education
          - sports
          - retail
          - other
          title: use
          type: string
        legal_frame:
          default: omgevingswet
          enum:
          - omgevingswet
          - bevi
          title: legal frame
          type: string
        fictitious:
          default: false
          title: fictitious
          type: boolean
        version:
          anyOf:
          - type: string
          - type: 'null'
          default: null
          description: As it was read. If it has changed since, the answer is 409.
          title: version
      required:
      - name
      - building_height_m
      title: ProjectBody
      type: object
    ProjectPage:
      type: object
      properties:
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        count:
          type: integer
        results:
          type: array
          items:
            $ref: '#/components/schemas/ProjectRow'
      required:
      - count
      - next
      - previous
      - results
    ProjectRow:
      type: object
      properties:
        id:
          type: string
          format: uuid
        created_at:
          type: string
          format: date-time
        name:
          type: string
        updated_at:
          type: string
          format: date-time
        version:
          type: string
          readOnly: true
          description: Changes with every save. The ETag is this, in quotes.
        number:
          type: string
        client:
          type: string
        address:
          type: string
        municipality:
          type: string
        building_height_m:
          type: number
          format: double
        use:
          type: string
        legal_frame:
          type: string
        fictitious:
          type: boolean
        archived_at:
          type:
          - string
          - 'null'
          format: date-time
      required:
      - address
      - archived_at
      - building_height_m
      - client
      - created_at
      - fictitious
      - id
      - legal_frame
      - municipality
      - name
      - number
      - updated_at
      - use
      - version
    Report:
      type: object
      properties:
        id:
          type: string
          format: uuid
        created_at:
          type: string
          format: date-time
        state:
          enum:
          - waiting
          - queued
          - working
          - done
          - failed
          - cancelled
          type: string
          description: |-
            * `waiting` - waiting
            * `queued` - queued
            * `working` - working
            * `done` - done
            * `failed` - failed
            * `cancelled` - cancelled
          x-spec-enum-id: 7b5c41b31770963a
        error:
          type: string
          readOnly: true
          description: Why it failed.
        project:
          type: string
          format: uuid
        scenarios:
          type: array
          items:
            type: string
            format: uuid
        origin:
          type: string
          description: A digest of all that it prints; see `seen` when issuing.
        out_of_date:
          type:
          - boolean
          - 'null'
          description: Null until it is done.
      required:
      - created_at
      - error
      - id
      - origin
      - out_of_date
      - project
      - scenarios
      - state
    ReportBody:
      additionalProperties: false
      properties:
        scenarios:
          anyOf:
          - items:
              format: uuid
              type: string
            maxItems: 200
            type: array
          - type: 'null'
          default: null
          description: By default, those chosen for the report.
          title: scenarios
      title: ReportBody
      type: object
      required: []
    ReportPage:
      type: object
      properties:
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        count:
          type: integer
        results:
          type: array
          items:
            $ref: '#/components/schemas/ReportRow'
      required:
      - count
      - next
      - previous
      - results
    ReportRow:
      type: object
      properties:
        id:
          type: string
          format: uuid
        created_at:
          type: string
          format: date-time
        state:
          enum:
          - waiting
          - queued
          - working
          - done
          - failed
          - cancelled
          type: string
          description: |-
            * `waiting` - waiting
            * `queued` - queued
            * `working` - working
            * `done` - done
            * `failed` - failed
            * `cancelled` - cancelled
          x-spec-enum-id: 7b5c41b31770963a
        error:
          type: string
          readOnly: true
          description: Why it failed.
        project:
          type: string
          format: uuid
        scenarios:
          type: array
          items:
            type: string
            format: uuid
      required:
      - created_at
      - error
      - id
      - project
      - scenarios
      - state
    Result:
      type: object
      properties:
        id:
          type: string
          format: uuid
        created_at:
          type: string
          format: date-time
        state:
          enum:
          - waiting
          - queued
          - working
          - done
          - failed
          - cancelled
          type: string
          description: |-
            * `waiting` - waiting
            * `queued` - queued
            * `working` - working
            * `done` - done
            * `failed` - failed
            * `cancelled` - cancelled
          x-spec-enum-id: 7b5c41b31770963a
        error:
          type: string
          readOnly: true
          description: Why it failed.
        scenario:
          type: string
          format: uuid
        parent:
          type:
          - string
          - 'null'
          format: uuid
          description: The run that this one follows up on.
        method:
          type: string
          description: 'For a follow-up: its key in the parent''s method.'
        seed:
          type:
          - integer
          - 'null'
        engine_version:
          type: string
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
        imported:
          type: boolean
          description: It came from a file, and was not calculated here.
        out_of_date:
          type: boolean
          description: If so, its numbers do not belong to the scenario as it is now.
        out_of_date_because:
          type: array
          items:
            type: string
        verdicts:
          type: array
          items:
            $ref: '#/components/schemas/Verdict'
        warnings:
          type: array
          items:
            type: string
          description: As the report prints them, with the cautions about the input.
        input:
          type: object
          additionalProperties: {}
          description: The whole input, as `fireweb calc` takes it.
        result:
          type: object
          additionalProperties: {}
          description: As `fireweb calc` prints it.
      required:
      - created_at
      - engine_version
      - error
      - finished_at
      - id
      - imported
      - input
      - method
      - out_of_date
      - out_of_date_because
      - parent
      - result
      - scenario
      - seed
      - state
      - verdicts
      - warnings
    Revision:
      type: object
      properties:
        id:
          type: string
          format: uuid
        created_at:
          type: string
          format: date-time
        state:
          enum:
          - waiting
          - queued
          - working
          - done
          - failed
          - cancelled
          type: string
          description: |-
            * `waiting` - waiting
            * `queued` - queued
            * `working` - working
            * `done` - done
            * `failed` - failed
            * `cancelled` - cancelled
          x-spec-enum-id: 7b5c41b31770963a
        error:
          type: string
          readOnly: true
          description: Why it failed.
        project:
          type: string
          format: uuid
        scenarios:
          type: array
          items:
            type: string
            format: uuid
        number:
          type: integer
        final:
          type: boolean
        note:
          type: string
        author:
          type: string
        checker:
          type: string
        issued_at:
          type: string
          format: date-time
        sha256:
          type: string
          description: Of the PDF; empty until it is done.
        imported:
          type: boolean
          description: It came from a file, and was not issued here.
        out_of_date:
          type:
          - boolean
          - 'null'
          description: Whether the project has moved on. Null until it is done.
      required:
      - author
      - checker
      - created_at
      - error
      - final
      - id
      - imported
      - issued_at
      - note
      - number
      - out_of_date
      - project
      - scenarios
      - sha256
      - state
    RevisionBody:
      additionalProperties: false
      properties:
        final:
          description: Otherwise it is a draft.
          title: final
          type: boolean
        note:
          default: ''
          description: What has changed. Required from version 2.
          maxLength: 500
          title: note
          type: string
        seen:
          default: ''
          description: 'The `origin` of the report that was checked. If it has changed:
            409.'
          title: seen
          type: string
      required:
      - final
      title: RevisionBody
      type: object
    RevisionPage:
      type: object
      properties:
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        count:
          type: integer
        results:
          type: array
          items:
            $ref: '#/components/schemas/RevisionRow'
      required:
      - count
      - next
      - previous
      - results
    RevisionRow:
      type: object
      properties:
        id:
          type: string
          format: uuid
        created_at:
          type: string
          format: date-time
        state:
          enum:
          - waiting
          - queued
          - working
          - done
          - failed
          - cancelled
          type: string
          description: |-
            * `waiting` - waiting
            * `queued` - queued
            * `working` - working
            * `done` - done
            * `failed` - failed
            * `cancelled` - cancelled
          x-spec-enum-id: 7b5c41b31770963a
        error:
          type: string
          readOnly: true
          description: Why it failed.
        project:
          type: string
          format: uuid
        scenarios:
          type: array
          items:
            type: string
            format: uuid
        number:
          type: integer
        final:
          type: boolean
        note:
          type: string
        author:
          type: string
        checker:
          type: string
        issued_at:
          type: string
          format: date-time
        sha256:
          type: string
          description: Of the PDF; empty until it is done.
        imported:
          type: boolean
          description: It came from a file, and was not issued here.
      required:
      - author
      - checker
      - created_at
      - error
      - final
      - id
      - imported
      - issued_at
      - note
      - number
      - project
      - scenarios
      - sha256
      - state
    Run:
      type: object
      properties:
        id:
          type: string
          format: uuid
        created_at:
          type: string
          format: date-time
        state:
          enum:
          - waiting
          - queued
          - working
          - done
          - failed
          - cancelled
          type: string
          description: |-
            * `waiting` - waiting
            * `queued` - queued
            * `working` - working
            * `done` - done
            * `failed` - failed
            * `cancelled` - cancelled
          x-spec-enum-id: 7b5c41b31770963a
        error:
          type: string
          readOnly: true
          description: Why it failed.
        scenario:
          type: string
          format: uuid
        parent:
          type:
          - string
          - 'null'
          format: uuid
          description: The run that this one follows up on.
        method:
          type: string
          description: 'For a follow-up: its key in the parent''s method.'
        seed:
          type:
          - integer
          - 'null'
        engine_version:
          type: string
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
        imported:
          type: boolean
          description: It came from a file, and was not calculated here.
        out_of_date:
          type: boolean
          description: If so, its numbers do not belong to the scenario as it is now.
        out_of_date_because:
          type: array
          items:
            type: string
        parts_done:
          type: integer
        parts:
          type: integer
          description: 'So far: a study that runs until it is precise enough adds
            more.'
      required:
      - created_at
      - engine_version
      - error
      - finished_at
      - id
      - imported
      - method
      - out_of_date
      - out_of_date_because
      - parent
      - parts
      - parts_done
      - scenario
      - seed
      - state
    RunPage:
      type: object
      properties:
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        count:
          type: integer
        results:
          type: array
          items:
            $ref: '#/components/schemas/RunRow'
      required:
      - count
      - next
      - previous
      - results
    RunRow:
      type: object
      properties:
        id:
          type: string
          format: uuid
        created_at:
          type: string
          format: date-time
        state:
          enum:
          - waiting
          - queued
          - working
          - done
          - failed
          - cancelled
          type: string
          description: |-
            * `waiting` - waiting
            * `queued` - queued
            * `working` - working
            * `done` - done
            * `failed` - failed
            * `cancelled` - cancelled
          x-spec-enum-id: 7b5c41b31770963a
        error:
          type: string
          readOnly: true
          description: Why it failed.
        scenario:
          type: string
          format: uuid
        parent:
          type:
          - string
          - 'null'
          format: uuid
          description: The run that this one follows up on.
        method:
          type: string
          description: 'For a follow-up: its key in the parent''s method.'
        seed:
          type:
          - integer
          - 'null'
        engine_version:
          type: string
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
        imported:
          type: boolean
          description: It came from a file, and was not calculated here.
      required:
      - created_at
      - engine_version
      - error
      - finished_at
      - id
      - imported
      - method
      - parent
      - scenario
      - seed
      - state
    Scenario:
      type: object
      properties:
        id:
          type: string
          format: uuid
        created_at:
          type: string
          format: date-time
        name:
          type: string
        updated_at:
          type: string
          format: date-time
        version:
          type: string
          readOnly: true
          description: Changes with every save. The ETag is this, in quotes.
        project:
          type: string
          format: uuid
        compartment:
          type:
          - string
          - 'null'
          format: uuid
        method:
          type: string
        input:
          type: object
          additionalProperties: {}
          description: With its defaults written out, and without what it inherits.
        cautions:
          type: array
          items:
            $ref: '#/components/schemas/Notice'
          description: Values that are possible, but unusual.
        problems:
          type: array
          items:
            $ref: '#/components/schemas/Notice'
          description: Why it cannot be run, after a change to something that it builds
            on.
        upload_notes:
          type: array
          items:
            type: string
          description: What was skipped in the file that it came from.
        current_run:
          type:
          - string
          - 'null'
          format: uuid
          description: The finished run that is up to date.
      required:
      - cautions
      - compartment
      - created_at
      - current_run
      - id
      - input
      - method
      - name
      - problems
      - project
      - updated_at
      - upload_notes
      - version
    ScenarioBody:
      additionalProperties: false
      description: 'The schema of `input` is that of its method. A link to another
        scenario is {"scenario": id}.'
      properties:
        name:
          maxLength: 200
          minLength: 1
          title: name
          type: string
        method:
          enum:
          - ast
          - ast-sweep
          - zone
          - fire-load
          - event-tree
          - design-fire
          - parametric-fire
          - localised-fire
          - fire-curves
          - steel
          - steel-study
          - frame
          - population
          - lpg
          - road
          - situations
          - justification
          title: method
          type: string
        compartment:
          anyOf:
          - format: uuid
            type: string
          - type: 'null'
          default: null
          description: For a method that follows one.
          title: compartment
        input:
          additionalProperties: true
          default: {}
          title: input
          type: object
        version:
          anyOf:
          - type: string
          - type: 'null'
          default: null
          description: As it was read. If it has changed since, the answer is 409.
          title: version
      required:
      - name
      - method
      title: ScenarioBody
      type: object
    ScenarioPage:
      type: object
      properties:
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        count:
          type: integer
        results:
          type: array
          items:
            $ref: '#/components/schemas/ScenarioRow'
      required:
      - count
      - next
      - previous
      - results
    ScenarioRow:
      type: object
      properties:
        id:
          type: string
          format: uuid
        created_at:
          type: string
          format: date-time
        name:
          type: string
        updated_at:
          type: string
          format: date-time
        version:
          type: string
          readOnly: true
          description: Changes with every save. The ETag is this, in quotes.
        project:
          type: string
          format: uuid
        compartment:
          type:
          - string
          - 'null'
          format: uuid
        method:
          type: string
      required:
      - compartment
      - created_at
      - id
      - method
      - name
      - project
      - updated_at
      - version
    Verdict:
      type: object
      properties:
        title:
          type: string
        text:
          type: string
        level:
          enum:
          - good
          - attention
          - bad
          - info
          type: string
          description: |-
            * `good` - good
            * `attention` - attention
            * `bad` - bad
            * `info` - info
          x-spec-enum-id: 4eea956fecaf70e4
        figure:
          type: string
      required:
      - figure
      - level
      - text
      - title
  securitySchemes:
    token:
      type: http
      scheme: bearer
