function lambo_client()
  % Runs the Octave solver that LAMBO_SCRIPT names. See docs/protocol.md.
  % The two pipes, and the process that may use them.
  pipes = [fopen('/dev/fd/3', 'r', 'ieee-le'), fopen('/dev/fd/4', 'w', 'ieee-le'), getpid()];
  folder = pwd();
  addpath(folder);
  [~, name] = fileparts(getenv('LAMBO_SCRIPT'));
  warning('off', 'Octave:function-name-clash');
  crash_dumps_octave_core(false);
  try
    defaults = struct();
    takes_options = nargin(name) ~= 1;
    if takes_options
      defaults = feval(name, 'defaults');
    end
    say(pipes, 1, describe(defaults));
  catch failure
    say(pipes, 7, [explain(failure, folder), ...
        '. A solver with options must return them, as a struct, when it is called with ''defaults''']);
    return
  end
  while true
    options = read_options(pipes, defaults);
    try
      problem = read_problem(pipes);
      rand('state', problem.seed);
      randn('state', problem.seed);
      inputs = {problem, options};
      say(pipes, 6, conclude(pipes, lambo_call(name, inputs(1:1 + takes_options)), problem.n));
    catch failure
      say(pipes, 7 - strcmp(failure.identifier, 'lambo:stop'), explain(failure, folder));
    end
  end
end

function returned = lambo_call(name, inputs)
  % Asks for no output, since the solver may set none. Octave puts any that it sets in ans.
  ans = [];
  feval(name, inputs{:});
  returned = ans;
end

function reason = conclude(pipes, returned, n)
  % Sends the point that the solver has returned, or gives its reason.
  reason = '';
  if ischar(returned)
    reason = returned(:)';
  elseif isnumeric(returned) && isreal(returned) && numel(returned) == n
    begin(pipes, 9, 8 * n);
    fwrite(pipes(2), checked(returned, n), 'double');
  elseif isnumeric(returned) && ~isempty(returned)
    error('lambo:point', 'what it returned is not a point of %d numbers', n);
  end
end

function text = describe(defaults)
  text = 'protocol 2';
  for field = fieldnames(defaults)'
    value = defaults.(field{1});
    if strcmp(field{1}, 'needs_gradient')
      text = [text, repmat(sprintf('\nvalues-only'), 1, ~value)];
    elseif any(strcmp(field{1}, {'needs_residuals', 'needs_box', 'needs_samples'}))
      text = [text, repmat(sprintf('\n%s', strrep(field{1}, '_', '-')), 1, ~~value)];
    elseif strcmp(field{1}, 'takes')
      text = sprintf('%s\ntakes %s', text, strjoin(cellstr(value), ' '));
    elseif ischar(value)
      text = sprintf('%s\noption %s text %s', text, field{1}, value);
    elseif islogical(value) && isscalar(value)
      text = sprintf('%s\noption %s flag %s', text, field{1}, mat2str(value));
    elseif isinteger(value)
      text = sprintf('%s\noption %s whole %s', text, field{1}, mat2str(value));
    elseif isnumeric(value)
      text = sprintf('%s\noption %s number %s', text, field{1}, mat2str(value));
    end
  end
end

function options = read_options(pipes, options)
  [~, body] = receive(pipes, 'uint8=>char', 1);
  for pair = regexp(body', '([^ \n]+) ([^\n]*)', 'tokens')
    [name, text] = pair{1}{:};
    if islogical(options.(name))
      options.(name) = strcmp(text, 'true');
    elseif isnumeric(options.(name))
      options.(name) = str2double(text);
    elseif ~strcmp(lower(options.(name)), text)
      options.(name) = text;
    end
  end
end

function problem = read_problem(pipes)
  [~, start] = receive(pipes, 'double', 8);
  n = numel(start) - 1;
  problem = struct('n', n, 'x0', start(2:end), 'seed', start(1));
  [~, about] = receive(pipes, 'uint8=>char', 1);
  fact = @(name) regexp(about', ['^', name, ' ([^\n]*)'], 'tokens', 'once', 'lineanchors'){1};
  problem.name = fact('name');
  problem.type = fact('type');
  problem.has_residuals = strcmp(fact('residuals'), 'true');
  [~, limits] = receive(pipes, 'double', 8);
  problem.lower = limits(1:n);
  problem.upper = limits(n + 1:2 * n);
  table = reshape(limits(2 * n + 1:end), [], 3);
  m = rows(table);
  problem.m = m;
  problem.constraint_lower = table(:, 1);
  problem.constraint_upper = table(:, 2);
  problem.linear = table(:, 3) ~= 0;
  problem.residuals = @(x) ask(pipes, 21, checked(x, n));
  problem.jacobian = @(x) as_matrix(ask(pipes, 22, checked(x, n)), n);
  problem.constraints = @(x) ask(pipes, 23, checked(x, n));
  problem.constraint_jacobian = @(x) as_matrix(ask(pipes, 24, checked(x, n)), n);
  problem.lagrangian_product = @(varargin) lagrangian_product(pipes, n, m, varargin{:});
  problem.has_hessian = strcmp(fact('hessian'), 'true');
  problem.hessian = @(x) as_matrix(ask(pipes, 29, checked(x, n)), n);
  problem.lagrangian_hessian = @(varargin) lagrangian_hessian(pipes, n, m, varargin{:});
  samples = ask(pipes, 31, []);
  problem.samples = samples;
  problem.epoch_budget = str2double(fact('epoch-budget'));
  problem.value = @(varargin) mean_of(pipes, 2, 32, n, samples, varargin{:});
  problem.budget = str2double(fact('budget'));
  problem.call_budget = str2double(fact('call-budget'));
  problem.values = @(points) values(pipes, n, points);
  problem.linear_rows = @() deal(as_matrix(ask(pipes, 27, []), n), ask(pipes, 28, []));
  problem.gradient = @(varargin) mean_of(pipes, 3, 33, n, samples, varargin{:});
  problem.hessian_product = @(x, v) ask(pipes, 4, [checked(x, n); checked(v, n)]);
  problem.report = @(x, varargin) report(pipes, checked(x, n), varargin);
end

function answer = mean_of(pipes, whole, batch, n, samples, x, chosen)
  % Asks for a whole call, or for the mean over some rows.
  if nargin < 7
    answer = ask(pipes, whole, checked(x, n));
  elseif ~isnumeric(chosen) || (samples > 0 && ~all(chosen(:) >= 1 & chosen(:) <= samples))
    error('lambo:rows', 'the rows must be numbers from 1 to %d', samples);
  else
    answer = ask(pipes, batch, [checked(x, n); double(chosen(:)) - 1]);
  end
end

function found = values(pipes, n, points)
  if columns(points) ~= n
    error('lambo:length', 'the points must be rows of %d numbers', n);
  end
  found = ask(pipes, 26, checked(points', numel(points)));
end

function product = lagrangian_product(pipes, n, m, x, y, v, weight = 1)
  product = ask(pipes, 25, [checked(x, n); checked(v, n); weights(weight, y, m)]);
end

function matrix = lagrangian_hessian(pipes, n, m, x, y, weight = 1)
  matrix = as_matrix(ask(pipes, 30, [checked(x, n); weights(weight, y, m)]), n);
end

function both = weights(weight, y, m)
  if numel(y) ~= m
    error('lambo:length', 'a vector has length %d, and m is %d', numel(y), m);
  end
  both = [weight(1); checked(y, m)];
end

function matrix = as_matrix(answer, n)
  % Gives the matrix in an answer. Up to about 250,000 cells, dense algebra is the quicker.
  m = answer(1);
  starts = answer(2:m + 2);
  entries = reshape(answer(m + 3:end), [], 2);
  matrix = sparse(lookup(starts, (0:starts(end) - 1)'), entries(:, 1) + 1, entries(:, 2), m, n);
  if m * n <= 250000
    matrix = full(matrix);
  end
end

function goes_on = report(pipes, x, metrics)
  is_number = @(value) isscalar(value) && isreal(value) && ~ischar(value);
  if mod(numel(metrics), 2) || ~iscellstr(metrics(1:2:end)) || ~all(cellfun(is_number, metrics(2:2:end)))
    error('lambo:metric', 'each metric is a name and one number, as in report(x, ''heat'', 2.5)');
  end
  for k = 1:2:numel(metrics)
    begin(pipes, 8, 8 + numel(metrics{k}));
    fwrite(pipes(2), double(metrics{k + 1}), 'double');
    fwrite(pipes(2), metrics{k}, 'uint8');
  end
  goes_on = ask(pipes, 5, x) ~= 0;
end

function x = checked(x, n)
  if numel(x) ~= n
    error('lambo:length', 'a vector has length %d, and n is %d', numel(x), n);
  elseif ~isnumeric(x) || ~isreal(x)
    error('lambo:type', 'a vector must hold real numbers');
  end
  x = full(double(x(:)));
end

function begin(pipes, kind, bytes)
  % A forked process shares the pipe, and would get others' answers.
  if getpid() ~= pipes(3)
    error('lambo:process', 'the problem cannot be called from another process, since lambo counts its calls one by one');
  end
  fwrite(pipes(2), [kind, bytes], 'int32');
end

function answer = ask(pipes, kind, numbers)
  begin(pipes, kind, 8 * numel(numbers));
  fwrite(pipes(2), numbers, 'double');
  fflush(pipes(2));
  [kind, answer] = receive(pipes, 'double', 8);
  answer = double(answer(:));
  if kind == 14
    error('lambo:stop', 'the run has ended');
  end
end

function say(pipes, kind, text)
  text = text(1:min(end, 60000));
  fflush(stdout);
  if getpid() ~= pipes(3)
    % This is a child of fork, and the run is its parent's.
    fprintf(stderr, '%s\n', text);
    exit(kind - 6);
  end
  begin(pipes, kind, numel(text));
  fwrite(pipes(2), text, 'uint8');
  fflush(pipes(2));
end

function [kind, body] = receive(pipes, type, width)
  header = fread(pipes(1), 2, 'int32');
  if numel(header) < 2
    exit(0);
  end
  kind = header(1);
  body = '';
  if header(2) > 0
    body = fread(pipes(1), header(2) / width, type);
  end
end

function text = explain(failure, folder)
  % Gives what happened, with the deepest line in the user's files.
  text = strrep(failure.message, [folder, '/'], '');
  for frame = failure.stack(:)'
    [home, name, ending] = fileparts(frame.file);
    if strcmp(home, folder) && frame.line > 0
      text = sprintf('%s at %s%s:%d', text, name, ending, frame.line);
      return
    end
  end
end
