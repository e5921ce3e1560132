    if ~all(isfinite(t(:)))
        error('cfar_detect:input', 'z is not finite.');
    end
    detected = arrayfun(@(beta, t) @DECISION@, beta, t);
end

@FUNCTIONS@
function z = cfar_cells(z, training, N, K)
%CFAR_CELLS The cells as columns, if the training data match them.
    if numel(z) == N
        z = z(:);
    end
    z = double(z);
    if size(z, 1) ~= N || ~ismatrix(z) || ~(isequal(size(training), [N, K]) || isequal(size(training), [N, K, size(z, 2)]))
        error('cfar_detect:size', 'z must be %d-by-M, and training %d-by-%d-by-M or %d-by-%d.', N, N, K, N, K);
    end
end

function L = cfar_factor(S, m)
%CFAR_FACTOR The lower Cholesky factor of the scatter matrix of cell m, which serves every filter.
    [R, failed] = chol(S);
    if failed || ~all(real(diag(R)) .^ 2 > 1e-14 * real(diag(S)))
        error('cfar_detect:singular', 'The training data of cell %d are singular or not finite.', m);
    end
    L = R';
end
