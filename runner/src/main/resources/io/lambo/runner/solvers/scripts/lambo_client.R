# Runs the R solver that LAMBO_SCRIPT names. See docs/protocol.md.
local({
  options(keep.source = TRUE, warn = 1)
  incoming <- file("/dev/fd/3", "rb", raw = TRUE)
  outgoing <- file("/dev/fd/4", "wb", raw = TRUE)
  kinds <- c(hello = 1L, value = 2L, gradient = 3L, product = 4L, report = 5L, done = 6L,
             failed = 7L, metric = 8L, point = 9L, stop = 14L, residuals = 21L, jacobian = 22L,
             constraints = 23L, constraint_jacobian = 24L, lagrangian_product = 25L,
             values = 26L, linear_matrix = 27L, linear_constants = 28L, hessian = 29L,
             lagrangian_hessian = 30L, samples = 31L, batch_value = 32L, batch_gradient = 33L)
  # Up to about this many cells, dense algebra is the quicker.
  most_dense <- 250000
  process <- Sys.getpid()

  send <- function(kind, body) {
    # A forked process shares the pipe, and would get others' answers.
    if (Sys.getpid() != process) {
      stop("the problem cannot be called from another process, since lambo counts its calls one by one")
    }
    header <- writeBin(c(kinds[[kind]], length(body)), raw(), endian = "little")
    writeBin(c(header, body), outgoing)
    flush(outgoing)
  }

  say <- function(kind, text) send(kind, utils::head(charToRaw(enc2utf8(text)), 60000))

  receive <- function() {
    header <- readBin(incoming, "integer", 2, endian = "little")
    if (length(header) < 2) quit("no")
    list(kind = header[1], body = readBin(incoming, "raw", header[2]))
  }

  numbers <- function(body) readBin(body, "double", length(body) / 8, endian = "little")

  ask <- function(kind, n, ..., more = NULL) {
    for (x in list(...)) {
      if (length(x) != n) stop(sprintf("a vector has length %d, and n is %d", length(x), n))
      if (!is.numeric(x)) stop("a vector must hold real numbers")
    }
    send(kind, writeBin(as.double(c(..., more)), raw(), endian = "little"))
    answer <- receive()
    # No handler can catch a restart.
    if (answer$kind == kinds[["stop"]]) invokeRestart("lambo_end", "done", "")
    numbers(answer$body)
  }

  report <- function(n, x, metrics) {
    if (length(metrics) && (is.null(names(metrics)) || !all(nzchar(names(metrics))))) {
      stop("each metric needs a name, as in report(x, heat = 2.5)")
    }
    for (name in names(metrics)) {
      value <- metrics[[name]]
      if (!(is.numeric(value) || is.logical(value)) || length(value) != 1) {
        stop(sprintf("the metric %s must be one number", name))
      }
      send("metric", c(writeBin(as.double(value), raw(), endian = "little"), charToRaw(enc2utf8(name))))
    }
    ask("report", n, x) != 0
  }

  # Sends the point in what minimize has returned, and gives its reason. R returns its last
  # expression unasked, so most other things are ignored.
  conclude <- function(returned, n) {
    point <- returned
    reason <- returned
    if (is.list(returned)) {
      point <- Find(Negate(is.null), returned[c("par", "x", "estimate")])
      reason <- returned[["message"]]
    }
    if (is.numeric(point) && length(point) == n) {
      send("point", writeBin(as.double(point), raw(), endian = "little"))
    } else if (is.list(returned) || (is.numeric(point) && length(point) > 1)) {
      stop(sprintf("what it returned is not a point of %d numbers", n))
    }
    if (is.character(reason) && length(reason)) reason[1] else ""
  }

  # Gives the matrix in an answer. A large one is sparse if the package Matrix is installed.
  as_matrix <- function(answer, n) {
    m <- answer[1]
    starts <- answer[1 + seq_len(m + 1)]
    entries <- seq_len(starts[m + 1])
    places <- cbind(rep(seq_len(m), diff(starts)), answer[m + 2 + entries] + 1)
    values <- answer[m + 2 + length(entries) + entries]
    if (m * n > most_dense && requireNamespace("Matrix", quietly = TRUE)) {
      return(Matrix::sparseMatrix(places[, 1], places[, 2], x = values, dims = c(m, n)))
    }
    replace(matrix(0, m, n), places, values)
  }

  read_problem <- function() {
    start <- numbers(receive()$body)
    n <- length(start) - 1L
    about <- strsplit(rawToChar(receive()$body), "\n")[[1]]
    about <- stats::setNames(sub("^[^ ]* ", "", about), sub(" .*", "", about))
    limits <- numbers(receive()$body)
    rows <- matrix(limits[-seq_len(2 * n)], ncol = 3)
    weights <- function(weight, y) {
      if (length(y) != nrow(rows)) stop(sprintf("a vector has length %d, and m is %d", length(y), nrow(rows)))
      c(weight[1], y)
    }
    samples <- ask("samples", n)
    # Asks for a whole call, or for the mean over some rows.
    mean_of <- function(kind) function(x, rows = NULL) {
      if (is.null(rows)) return(ask(kind, n, x))
      if (!is.numeric(rows) || (samples > 0 && !isTRUE(all(rows >= 1 & rows <= samples)))) {
        stop(sprintf("the rows must be numbers from 1 to %d", samples))
      }
      ask(paste0("batch_", kind), n, x, more = rows - 1)
    }
    list(n = n, x0 = start[-1], seed = as.integer(start[1]),
         name = about[["name"]], type = about[["type"]], has_residuals = about[["residuals"]] == "true",
         lower = limits[seq_len(n)], upper = limits[n + seq_len(n)], m = nrow(rows),
         constraint_lower = rows[, 1], constraint_upper = rows[, 2], linear = rows[, 3] != 0,
         value = mean_of("value"), samples = samples, epoch_budget = as.numeric(about[["epoch-budget"]]),
         budget = as.numeric(about[["budget"]]), call_budget = as.numeric(about[["call-budget"]]),
         values = function(points) {
           if (!is.matrix(points) || ncol(points) != n) stop(sprintf("the points must be rows of %d numbers", n))
           ask("values", length(points), t(points))
         },
         linear_rows = function() list(A = as_matrix(ask("linear_matrix", n), n), b = ask("linear_constants", n)),
         gradient = mean_of("gradient"),
         hessian_product = function(x, v) ask("product", n, x, v),
         residuals = function(x) ask("residuals", n, x),
         jacobian = function(x) as_matrix(ask("jacobian", n, x), n),
         constraints = function(x) ask("constraints", n, x),
         constraint_jacobian = function(x) as_matrix(ask("constraint_jacobian", n, x), n),
         has_hessian = about[["hessian"]] == "true",
         hessian = function(x) as_matrix(ask("hessian", n, x), n),
         lagrangian_product = function(x, y, v, weight = 1) {
           ask("lagrangian_product", n, x, v, more = weights(weight, y))
         },
         lagrangian_hessian = function(x, y, weight = 1) {
           as_matrix(ask("lagrangian_hessian", n, x, more = weights(weight, y)), n)
         },
         report = function(x, ...) report(n, x, list(...)))
  }

  # Gives an argument's default if that is a plain number, flag or text.
  constant <- function(code) {
    value <- tryCatch(eval(code, baseenv()), error = function(e) NULL)
    if (is.atomic(value) && length(value) == 1) value
  }

  declare <- function(name, defaults) {
    code <- paste(deparse(defaults[[name]]), collapse = " ")
    value <- if (nzchar(code)) constant(defaults[[name]])
    paste("option", name,
          if (!nzchar(code)) "required"
          else if (is.logical(value) && !is.na(value)) paste("flag", tolower(value))
          else if (is.integer(value)) paste("whole", value)
          else if (is.numeric(value)) paste("number", value)
          else paste("text", if (is.character(value)) value else code))
  }

  read_options <- function(defaults) {
    given <- list()
    for (line in strsplit(rawToChar(receive()$body), "\n")[[1]]) {
      name <- sub(" .*", "", line)
      text <- sub("^[^ ]* ", "", line)
      default <- if (nzchar(deparse(defaults[[name]])[1])) constant(defaults[[name]])
      number <- suppressWarnings(as.numeric(text))
      given[[name]] <- if (is.character(default)) (if (tolower(default) == text) default else text)
        else if (tolower(text) %in% c("true", "false")) tolower(text) == "true"
        else if (is.na(number)) text
        else number
    }
    given
  }

  # Gives what happened, with the deepest line in the user's files.
  explain <- function(failure) {
    for (call in rev(sys.calls())) {
      file <- utils::getSrcFilename(call)
      if (length(file) && file %in% dir()) {
        return(sprintf("%s at %s:%d", conditionMessage(failure), file, utils::getSrcLocation(call)))
      }
    }
    conditionMessage(failure)
  }

  # Sends the kind and text that a step gives, or its error.
  answer <- function(step) {
    ending <- withRestarts(
      withCallingHandlers(step, error = function(e) {
        if (Sys.getpid() == process) invokeRestart("lambo_end", "failed", explain(e))
      }),
      lambo_end = c)
    flush(stdout())
    say(ending[1], ending[2])
  }

  script <- Sys.getenv("LAMBO_SCRIPT")
  defaults <- list()
  answer({
    source(file.path(".", script), encoding = "UTF-8-BOM")
    if (!exists("minimize", globalenv(), mode = "function")) {
      stop(script, " has no function minimize(problem)")
    }
    defaults <- as.list(formals(globalenv()$minimize))[-1]
    lines <- c("protocol 2", if (isFALSE(globalenv()$needs_gradient)) "values-only",
               if (isTRUE(globalenv()$needs_residuals)) "needs-residuals",
               if (isTRUE(globalenv()$needs_box)) "needs-box",
               if (isTRUE(globalenv()$needs_samples)) "needs-samples",
               sprintf("takes %s", unlist(globalenv()$takes)),
               vapply(setdiff(names(defaults), "..."), declare, "", defaults))
    c("hello", paste(lines, collapse = "\n"))
  })
  repeat {
    given <- read_options(defaults)
    answer({
      problem <- read_problem()
      set.seed(problem$seed)
      returned <- do.call(globalenv()$minimize, c(list(problem), given))
      c("done", conclude(returned, problem$n))
    })
  }
})
