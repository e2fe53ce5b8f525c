function defaults = octave_fminunc(problem, options)
  % Octave's fminunc, with its own stopping rules off.
  defaults = struct('tolerance', 0);
  if ischar(problem)
    return
  end
  problem.report(problem.x0);
  settings = optimset('GradObj', 'on', 'TolFun', options.tolerance, 'TolX', options.tolerance, ...
      'MaxIter', Inf, 'MaxFunEvals', Inf, 'OutputFcn', @(x, values, state) ~problem.report(x));
  fminunc(@(x) objective(problem, x), problem.x0, settings);
end

function [f, g] = objective(problem, x)
  f = problem.value(x);
  if nargout > 1
    g = problem.gradient(x);
  end
end
